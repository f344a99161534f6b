import { checkChoice } from '@gait/core';
import { type AlignedSwingSettings, alignedSwing } from './aligned-swing/method.js';
import { suitsAnyMounting } from './any-mounting/choose.js';
import { anyMounting } from './any-mounting/method.js';
import type { AnyMountingSettings } from './any-mounting/settings.js';
import { causal } from './causal/method.js';
import type { CausalSettings } from './causal/settings.js';
import type { ChannelChoice, Example, LabelledEntry, Method } from './method.js';
import { multiscaleCnn } from './multiscale-cnn/method.js';
import type { MultiscaleCnnSettings } from './multiscale-cnn/settings.js';
import { type PacketKnnSettings, packetKnn } from './packet-knn/method.js';
import { secbamDenseNet } from './secbam-densenet/method.js';
import type { SecbamDenseNetSettings } from './secbam-densenet/settings.js';

/** Each method's settings, by its name. */
export interface MethodSettings {
  causal: CausalSettings;
  'any-mounting': AnyMountingSettings;
  'aligned-swing': AlignedSwingSettings;
  'packet-knn': PacketKnnSettings;
  'multiscale-cnn': MultiscaleCnnSettings;
  'secbam-densenet': SecbamDenseNetSettings;
}

/** A recogniser's name. */
export type MethodName = keyof MethodSettings;

/** A method whose settings and examples only it understands. */
export type AnyMethod = Method<object, Example>;

const METHODS: Record<MethodName, AnyMethod> = {
  causal,
  'any-mounting': anyMounting,
  'aligned-swing': alignedSwing,
  'packet-knn': packetKnn,
  'multiscale-cnn': multiscaleCnn,
  'secbam-densenet': secbamDenseNet,
};

/** Every recogniser's name. */
export const METHOD_NAMES = Object.keys(METHODS) as readonly MethodName[];

/** The method that is used when none is named, unless the recordings suit `any-mounting`. */
export const DEFAULT_METHOD = 'causal';

export function defaultMethodFor(
  training: readonly LabelledEntry[],
  choice: ChannelChoice,
): MethodName {
  return suitsAnyMounting(training, choice) ? 'any-mounting' : DEFAULT_METHOD;
}

export function findMethod(caller: string, name: string): AnyMethod {
  checkChoice(caller, 'method', name, METHOD_NAMES);
  return METHODS[name];
}

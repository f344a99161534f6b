import { parseChannelName } from '../channel-name.js';

/** A segment that a sensor is worn on, or a joint whose angle is measured. */
export type BodySite =
  'thigh' | 'shank' | 'foot' | 'toe' | 'lower_back' | 'trunk' | 'hip' | 'knee' | 'ankle';

interface Place {
  readonly site: BodySite;
  /** Readers rewrite these to the key. Stored models hold the result, so add to `synonyms` instead. */
  readonly spellings?: string;
  /** These mean the same, and stay in a channel's name as they are. */
  readonly synonyms?: string;
}

/** The words for places on the body. Where a name holds several, the first here counts. */
export const BODY_PLACES: Readonly<Record<string, Place>> = {
  thigh: { site: 'thigh', spellings: 'upper leg|upperleg|大腿', synonyms: 'femur' },
  shank: {
    site: 'shank',
    spellings: 'shin|tibia|lower leg|lowerleg|小腿',
    synonyms: 'calf|calves|tibial|tibialis',
  },
  ankle: { site: 'ankle' },
  foot: {
    site: 'foot',
    spellings: '足|脚',
    synonyms: 'feet|shoe|instep|insole|forefoot|rearfoot|hindfoot',
  },
  heel: { site: 'foot' },
  toe: { site: 'toe' },
  lower_back: { site: 'lower_back', spellings: 'lower back|lowerback', synonyms: 'lumbar|lowback' },
  pelvis: { site: 'lower_back', synonyms: 'sacrum|waist' },
  trunk: { site: 'trunk', synonyms: 'torso|chest|sternum' },
  hip: { site: 'hip' },
  knee: { site: 'knee' },
};

const FOOT_PARTS = {
  heel: 'heel|calcaneus|rear|hind|rearfoot|hindfoot',
  forefoot: 'toe|fore|forefoot|meta(?!l)|metatarsal|metatarsus|hallux|ball',
};

/** What people run together with a site, as in `rshank` and `footimu`. */
const AFFIX =
  '(?:l|r|lt|rt|left|right|imu|sensor|fsr|pod|big|mid|med|medial|lat|lateral|upper|lower){0,2}';
const WORN_KINDS = ['acc', 'gyro', 'mag', 'quat'];

/** The first key of `vocabulary` that has one of its words, whole, in `name`. */
function firstNamed<Key>(name: string, vocabulary: readonly (readonly [Key, RegExp])[]) {
  const words = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').replace(/\P{L}+/gu, ' ');
  return vocabulary.find(([, pattern]) => pattern.test(words))?.[0];
}

const wholeWords = (words: string) =>
  new RegExp(`(?:^| )${AFFIX}(?:${words})s?${AFFIX}(?: |$)`, 'i');

const SITE_PATTERNS = Object.entries(BODY_PLACES).map(
  ([word, { site, spellings, synonyms }]) =>
    [site, wholeWords([word, spellings, synonyms].filter(Boolean).join('|'))] as const,
);
const FOOT_PATTERNS = (['heel', 'forefoot'] as const).map(
  (part) => [part, wholeWords(FOOT_PARTS[part])] as const,
);

/**
 * The site in a channel's whole name, by whole words: `right_shin_gyro_y` is on a shank, and
 * `washing_gyro_y` on nothing. An IMU at the ankle is strapped to the shank; an angle there is the joint's.
 */
export function bodySiteOf(channelName: string): BodySite | undefined {
  const site = firstNamed(channelName, SITE_PATTERNS);
  const isWorn = site === 'ankle' && WORN_KINDS.includes(parseChannelName(channelName).kind ?? '');
  return isWorn ? 'shank' : site;
}

/** Whether a channel is on the thigh or at the hip, either of which gives the leg's flexion. */
export function isUpperLeg(channelName: string): boolean {
  const site = bodySiteOf(channelName);
  return site === 'thigh' || site === 'hip';
}

const UPPER_BODY = wholeWords('wrist|hand|finger|arm|forearm|elbow|shoulder|neck|head');

/** Whether a channel is on an arm or the head, which have no site of their own here. */
export function isUpperBody(channelName: string): boolean {
  return firstNamed(channelName, [[true, UPPER_BODY]]) ?? false;
}

/** The end of the foot that a contact channel lies under; undefined for the whole foot. */
export function footPartOf(channelName: string): 'heel' | 'forefoot' | undefined {
  return firstNamed(channelName, FOOT_PATTERNS);
}

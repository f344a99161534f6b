import { type AnalysisOptions, analyzeRecording } from '@gait/analysis';
import { errorMessage } from '@gait/core';
import { formatCsv, formatRecordingCsv, type ReadOptions, readRecording } from '@gait/io';
import { decideModes } from '@gait/models';
import { renderAnalysis } from '@gait/report';
import { simulateWalk } from '@gait/sim';
import { expose } from 'comlink';
import { inFields } from './form.js';

/** A file that was read. One that cannot be analysed still lists its channels, to be mapped. */
export interface Outcome {
  readonly format: string;
  readonly channels: readonly { name: string; nameInFile: string; unit: string; rateHz: number }[];
  readonly results?: { html: string; eventsCsv: string; eventCount: number };
  readonly problem?: string;
}

const api = {
  async analyse(
    files: File[],
    options: ReadOptions,
    analysisOptions: AnalysisOptions,
  ): Promise<Outcome> {
    const { name, site, sensor, unit } = analysisOptions;
    const recording = await readRecording(files, options);
    const read = {
      format: recording.format,
      channels: recording.channels.map(({ name, nameInFile, unit, rateHz }) => ({
        name,
        // Joined files repeat their headings, which then cannot tell the channels apart.
        nameInFile: files.length > 1 || /\.zip$/i.test(files[0].name) ? name : nameInFile,
        unit,
        rateHz,
      })),
    };
    try {
      const analysis = analyzeRecording(recording, {
        ...analysisOptions,
        decisions: decideModes(recording, { site, sensor, unit }),
      });
      const eventsCsv = formatCsv([
        ['file', 'time (s)', 'side', 'event'],
        ...analysis.events.map(({ timeS, side, type }) => [name, +timeS.toFixed(4), side, type]),
      ]);
      const html = await renderAnalysis({
        ...analysis,
        warnings: analysis.warnings.map(inFields),
        notes: analysis.notes.map(inFields),
      });
      return { ...read, results: { html, eventsCsv, eventCount: analysis.events.length } };
    } catch (error) {
      return { ...read, problem: errorMessage(error) };
    }
  },

  simulate(): File[] {
    const { recording } = simulateWalk({ sensors: ['left_foot', 'right_foot'] });
    return [new File([...formatRecordingCsv(recording)], 'simulated-walk.csv')];
  },
};

export type AnalysisApi = typeof api;

expose(api);

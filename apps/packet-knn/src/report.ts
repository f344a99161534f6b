import type { ClassResult, FeatureTable } from '@gait/intent';
import { comparisonTable, confusionChart, type Findings, percent, type Run } from '@gait/paper-kit';
import type { Block, Section } from '@gait/report';
import { againstRaw, featureScatter, spectrumChart, traceExcerpts } from './plots.js';
import { PUBLISHED_ROWS } from './published.js';

interface Outcome {
  readonly scores?: ClassResult;
  readonly reason?: string;
}

interface Results {
  readonly label: string;
  readonly kind: string;
  readonly maxFolds: number;
  readonly table: FeatureTable;
  readonly samePerson: readonly (Outcome & { subject: string })[];
  readonly newPerson: Outcome;
  readonly publishedRows: Record<'scaled' | 'unscaled', { right: number; rows: number }>;
}

function tabulate({ label, kind, table, samePerson, newPerson, publishedRows }: Results) {
  const scored = samePerson.flatMap(({ scores }) => scores ?? []);
  const count = scored.reduce((sum, scores) => sum + scores.count, 0);
  const right = scored.reduce((sum, scores) => sum + scores.count * scores.accuracy, 0);
  return {
    label,
    classifier: kind,
    channels: table.channels,
    excerpts: table.rows.length,
    accuracy: {
      name: 'Everyone',
      paperSplit: count > 0 ? percent(right / count) : undefined,
      newPerson: percent(newPerson.scores?.accuracy),
    },
    people: samePerson.map(({ subject, scores }) => ({
      name: subject,
      paperSplit: percent(scores?.accuracy),
      newPerson: percent(newPerson.scores?.people.find((own) => own.subject === subject)?.accuracy),
    })),
    publishedRows,
  };
}

function accuracyBlocks(results: Results, figures: ReturnType<typeof tabulate>): Block[] {
  const { label, kind, table, samePerson, newPerson, maxFolds } = results;
  const limit = Number.isFinite(maxFolds) ? `, in at most ${maxFolds} folds` : '';
  const { scores } = newPerson;
  return [
    {
      type: 'text',
      text: `${table.rows.length} excerpts, labelled by "${label}" and decided by ${kind}. The paper gives no accuracy. It tests the people whom it trained on, so its kind of split here takes one person and leaves each of their excerpts out in turn${limit}.`,
    },
    comparisonTable([figures.accuracy, ...figures.people], { heading: 'Accuracy' }),
    ...[...samePerson, { subject: 'A new person', ...newPerson }].flatMap(
      ({ subject, reason }): Block[] =>
        reason ? [{ type: 'warning', text: `${subject} is not scored: ${reason}` }] : [],
    ),
    ...confusionChart('New person', scores && { scores }),
  ];
}

export function present({ dataset }: Run, results: Results): Findings {
  const { table, publishedRows } = results;
  const { scaled, unscaled } = publishedRows;
  const figures = tabulate(results);
  const traces = traceExcerpts(dataset, table);
  const [first] = traces;
  const axes = table.channels.map(
    ({ name, unit }) => `Deviation of ${name}${unit && ` (${unit})`}`,
  );

  const sections: Section[] = [
    { title: 'Accuracy', blocks: accuracyBlocks(results, figures) },
    {
      title: 'Features',
      blocks: [
        {
          type: 'text',
          text: `Left out in turn, ${unscaled.right} of the ${unscaled.rows} complete rows of the paper's own table are right as they stand, and ${scaled.right} after standard scaling.`,
        },
        featureScatter('Ours', axes, table.rows),
        featureScatter(
          "The paper's table",
          ['Deviation of acceleration (V)', 'Deviation of angular velocity (V)'],
          PUBLISHED_ROWS,
        ),
      ],
    },
    {
      title: 'Raw against denoised',
      blocks: [
        {
          type: 'text',
          text: `The first excerpt of each speed. At ${Math.round(first.rateHz)} Hz the denoising has ${first.denoiseLevel} levels; the paper's has 5.`,
        },
        ...traces.map((trace) => againstRaw(trace, 'denoised')),
      ],
    },
    {
      title: 'Spectrum and rebuilt band',
      blocks: [spectrumChart(first), againstRaw(first, 'rebuilt')],
    },
  ];
  return { sections, figures };
}

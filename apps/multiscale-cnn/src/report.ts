import type { Trial } from '@gait/classify';
import {
  type Comparison,
  comparisonTable,
  confusionChart,
  curveCharts,
  describeGain,
  type Findings,
  type Measurement,
  percent,
  type Run,
} from '@gait/paper-kit';
import type { Block, Section } from '@gait/report';
import { PROTOCOLS } from './protocol.js';

type Score = 'accuracy' | 'precision' | 'recall' | 'balancedAccuracy';

/** One model, under each split that it was tried on. */
interface Entrant {
  readonly name: string;
  readonly published?: Partial<Record<Score, number>>;
  readonly random?: Measurement;
  readonly recording?: Measurement;
  readonly person?: Measurement;
}

interface Results {
  readonly label: string;
  readonly lastSample: readonly Entrant[];
  readonly own: Entrant;
  readonly ablation: readonly Entrant[];
  readonly rivals: readonly (Entrant & {
    readonly trials: readonly Trial<{ learningRate: number; width: number }>[];
  })[];
  readonly lda: Entrant;
  readonly publishedRate: Entrant;
  readonly online: { readonly figures: object; readonly blocks: readonly Block[] };
}

function compare(entrants: readonly Entrant[], score: Score = 'accuracy'): Comparison[] {
  return entrants.map(({ name, published, random, person }) => ({
    name,
    published: published?.[score],
    paperSplit: percent(random?.scores[score]),
    newPerson: percent(person?.scores[score]),
  }));
}

/** The claim of each table is that its first row is best. */
function verdicts([first, ...others]: readonly Comparison[], minGain: number): Block {
  const claimed = others.filter(({ published }) => published !== undefined);
  return { type: 'list', items: claimed.map((other) => describeGain(first, other, minGain)) };
}

/** The 95% margin of a difference between two accuracies on this hold-out, and at least a point. */
function marginOf({ random }: Entrant): number {
  const [low, high] = random?.scores.accuracyInterval ?? [0, 0];
  return Math.max(1, percent((Math.SQRT2 * (high - low)) / 2));
}

function curves(title: string, entrants: readonly Entrant[]): Block[] {
  return curveCharts(
    title,
    entrants.map(({ name, random }) => ({ name, measurement: random })),
  );
}

function tabulate({ label, lastSample, own, ablation, rivals, lda, ...rest }: Results) {
  const methods = [own, ...rivals, lda];
  return {
    label,
    lastSample: compare(lastSample).map((row, i) => ({
      ...row,
      newRecording: percent(lastSample[i].recording?.scores.accuracy),
    })),
    lastSampleBalanced: compare(lastSample, 'balancedAccuracy'),
    accuracy: compare(methods),
    precision: compare(methods, 'precision'),
    recall: compare(methods, 'recall'),
    ablation: compare(ablation),
    learningRate: compare([
      { ...own, name: 'Our rate', published: undefined },
      { ...rest.publishedRate, published: own.published },
    ]),
    searches: rivals.map(({ name, trials }) => ({ name, trials })),
    online: rest.online.figures,
  };
}

export function present({ size }: Run, results: Results): Findings {
  const { label, lastSample, own, ablation, rivals, online } = results;
  const { training, filters, personFolds } = PROTOCOLS[size];
  const figures = tabulate(results);
  const margin = marginOf(own);
  const headline = comparisonTable(figures.lastSample, { heading: 'Accuracy' });

  const sections: Section[] = [
    {
      title: 'The phase now: last-sample labels',
      blocks: [
        {
          type: 'text',
          text: `The label is ${label}. The paper's split assigns windows to folds at random, and they overlap by 90%, so it flatters. The published figures come from other people and electrodes. Networks train for ${training.epochs} epochs of ${training.examplesPerEpoch ?? 'all'} windows, and the multi-scale CNN has ${filters.join(', ')} filters.`,
        },
        {
          ...headline,
          columns: [...headline.columns, { label: 'Ours, new recording (%)', digits: 2 }],
          rows: headline.rows.map((row, i) => [...row, figures.lastSample[i].newRecording]),
          caption: `New people (all, in up to ${personFolds} folds) and new recordings (a fifth) are scored at every instant, through the streaming path. The paper has no figure on these labels.`,
        },
        ...confusionChart('Multi-scale CNN, new person', lastSample[0].person),
        ...confusionChart('LDA, new person', lastSample[1].person),
      ],
    },
    {
      title: 'Rivals: majority labels',
      blocks: [
        {
          type: 'text',
          text: `From here on a window's label is its majority phase, as in the paper. Each figure is one hold-out: a fifth of the windows (${own.random?.scores.count}), or one fold of people. On so few, a difference under ${margin.toFixed(1)} points may be chance. The recordings that tuned the rivals are left out.`,
        },
        comparisonTable(figures.accuracy, { heading: 'Accuracy' }),
        verdicts(figures.accuracy, margin),
        comparisonTable(figures.precision, { heading: 'Precision' }),
        comparisonTable(figures.recall, { heading: 'Recall' }),
        ...confusionChart("Multi-scale CNN, the paper's split", own.random),
        ...confusionChart('Multi-scale CNN, new person', own.person),
        ...curves('Rivals', [own, ...rivals]),
        {
          type: 'fold',
          title: 'Trials of the Bayesian search',
          blocks: rivals.map(({ name, trials }) => ({
            type: 'table',
            title: name,
            columns: [
              { label: 'Learning rate', digits: 4 },
              { label: 'Width', digits: 0 },
              { label: 'Validation accuracy (%)', digits: 2 },
            ],
            rows: trials.map(({ values, score }) => [
              values.learningRate,
              values.width,
              percent(score),
            ]),
          })),
        },
      ],
    },
    {
      title: 'Kernel ablation',
      blocks: [
        comparisonTable(figures.ablation, { heading: 'Kernels of the four blocks' }),
        verdicts(figures.ablation, margin),
        ...curves('Kernels', ablation),
      ],
    },
    {
      title: 'Learning rate',
      blocks: [comparisonTable(figures.learningRate, { heading: 'Accuracy' })],
    },
    { title: 'Online run', blocks: online.blocks },
  ];
  return { sections, figures };
}

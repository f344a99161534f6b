import type { AnovaResult, Scores } from '@gait/classify';
import {
  type Comparison,
  comparisonTable,
  confusionChart,
  describeGain,
  type Findings,
  percent,
  type Run,
} from '@gait/paper-kit';
import type { Block, Section } from '@gait/report';
import { PROTOCOLS, type Rival, TASKS } from './protocol.js';

/** Scores by the task's name. */
export type TaskScores = Partial<Record<string, Scores<string>>>;

interface Scored {
  readonly random: TaskScores;
  readonly person: TaskScores;
}
type Entrant = Scored & Pick<Comparison, 'name' | 'published'>;
type Score = 'accuracy' | 'balancedAccuracy' | 'precision' | 'recall' | 'f1';

interface Results {
  readonly label: string;
  readonly classifier: string;
  readonly own: Scored & { readonly recording: TaskScores };
  readonly ablation: readonly Entrant[];
  readonly frames: readonly Entrant[];
  readonly rivals: readonly (Rival & Scored & { trainS: number; decideS: number })[];
  readonly anova: readonly (AnovaResult & { name: string })[];
  readonly alignment: readonly Block[];
}

const SIGNIFICANT = 0.05;

function compare(entrant: Entrant, task = 'all', score: Score = 'accuracy'): Comparison {
  const { name, published, random, person } = entrant;
  const [paperSplit, newPerson] = [random, person].map((own) => percent(own[task]?.[score]));
  return { name, published, paperSplit, newPerson };
}

function tabulate({ label, classifier, own, ablation, frames, rivals, anova }: Results) {
  const byTask = (score: Score) =>
    TASKS.map(({ task, name, ...rest }) => {
      const published: Partial<Record<Score, number>> = rest;
      return compare({ ...own, name, published: published[score] }, task, score);
    });
  return {
    label,
    classifier,
    accuracy: byTask('accuracy').map((row, i) => ({
      ...row,
      newRecording: percent(own.recording[TASKS[i].task]?.accuracy),
    })),
    balancedAccuracy: byTask('balancedAccuracy'),
    precision: byTask('precision'),
    recall: byTask('recall'),
    f1: byTask('f1'),
    confusion: TASKS.map(({ task, name }) => {
      const [paperSplit, newPerson] = [own.random[task], own.person[task]].map(
        (scores) => scores && { labels: scores.labels, counts: scores.confusion },
      );
      return { name, paperSplit, newPerson };
    }),
    ablation: ablation.map((entrant) => compare(entrant)),
    frames: frames.map((entrant) => compare(entrant)),
    classifiers: rivals.map((rival) => compare(rival)),
    gates: rivals.map((rival) => compare({ ...rival, published: rival.publishedGate }, 'gate')),
    times: rivals.map(({ name, publishedS, trainS, decideS }) => ({
      name,
      publishedS,
      trainS,
      decideS,
    })),
    anova,
  };
}

type Figures = ReturnType<typeof tabulate>;

/** The claim that the row `name` is better than each of `rivals`. */
function verdicts(rows: readonly Comparison[], name: string, rivals = rows): Block {
  const favoured = rows.filter((row) => row.name === name)[0];
  const others = rivals.filter((row) => row !== favoured);
  return { type: 'list', items: others.map((row) => describeGain(favoured, row)) };
}

function scoreBlocks({ size }: Run, { own }: Results, figures: Figures): Block[] {
  const { folds, repeats } = PROTOCOLS[size];
  const headline = comparisonTable(figures.accuracy, { heading: 'Accuracy' });
  const { count = 0, labels = [] } = own.random.all ?? {};
  const baselines = TASKS.flatMap(({ task, name }) => {
    const scores = own.random[task];
    if (!scores) return [];
    const commonest = Math.max(...scores.perClass.map((each) => each.count));
    return `${name.toLowerCase()} ${percent(commonest / scores.count)}%`;
  });
  return [
    {
      type: 'text',
      text: `${count / repeats} steps in ${labels.length} classes of "${figures.label}", cut at detected events and decided by ${figures.classifier}. The paper's split assigns steps to folds at random (here ${repeats} x ${folds} folds), so it flatters. The published figures come from 10 other people, with 100 steps of each of 13 modes.`,
    },
    {
      ...headline,
      columns: [...headline.columns, { label: 'Ours, new recording (%)', digits: 2 }],
      rows: headline.rows.map((row, i) => [...row, figures.accuracy[i].newRecording]),
      caption: `Each task is trained on its own; a dash is what the data do not allow. Always naming the commonest class scores: ${baselines.join(', ')}.`,
    },
    comparisonTable(figures.precision, { heading: 'Precision' }),
    comparisonTable(figures.recall, { heading: 'Recall' }),
    comparisonTable(figures.f1, { heading: 'F1', caption: 'Plain means over the classes.' }),
  ];
}

function confusionBlocks({ own }: Results): Block[] {
  const chart = (title: string, scores?: Scores<string>) =>
    confusionChart(title, scores && { scores });
  return TASKS.flatMap(({ task, name }) => [
    ...chart(`${name}, the paper's split`, own.random[task]),
    ...chart(`${name}, new person`, own.person[task]),
  ]);
}

function classifierBlocks({ classifiers, gates, times }: Figures): Block[] {
  const seconds = ['Published (s)', 'Ours, training (s)', 'Ours, deciding (s)'];
  return [
    comparisonTable(classifiers, { heading: 'Accuracy on all steps' }),
    verdicts(classifiers, 'SVM'),
    comparisonTable(gates, { heading: 'Accuracy as the gate' }),
    {
      type: 'table',
      columns: ['Time', ...seconds.map((label) => ({ label, digits: 4 }))],
      rows: times.map((row) => [row.name, row.publishedS, row.trainS, row.decideS]),
      caption:
        'Ours: one run on this machine, training on four fifths of the unaligned steps and deciding the rest. The paper does not say what it timed.',
    },
  ];
}

function anovaBlocks({ anova }: Figures): Block[] {
  const significant = anova.filter(({ adjustedP }) => adjustedP < SIGNIFICANT).length;
  const claim = significant === anova.length ? 'holds' : 'does not hold';
  const table: Block = {
    type: 'table',
    columns: [
      'Feature',
      { label: 'F', digits: 1 },
      'Adjusted p',
      { label: 'Eta squared', digits: 3 },
    ],
    rows: anova.map(({ name, f, adjustedP, etaSquared }) => [
      name,
      f,
      adjustedP < 1e-15 ? 'under 1e-15' : adjustedP.toExponential(1),
      etaSquared,
    ]),
  };
  return [
    {
      type: 'text',
      text: `${significant} of ${anova.length} features differ between the modes, at p < ${SIGNIFICANT} after the Benjamini-Hochberg correction. The paper finds that all of its 72 do, so here its claim ${claim}. The swings are unaligned, and one person's steps count as independent, which flatters p.`,
    },
    { type: 'fold', title: 'Every feature, the most telling first', blocks: [table] },
  ];
}

export function present(run: Run, results: Results): Findings {
  const figures = tabulate(results);
  const { ablation, frames } = figures;
  const heading = 'Accuracy on all steps';
  const haarRivals = ablation.filter(({ name }) => /Haar|aligned/.test(name));
  const sections: Section[] = [
    { title: 'Scores', blocks: scoreBlocks(run, results, figures) },
    { title: 'Confusion', blocks: confusionBlocks(results) },
    {
      title: 'Ablation',
      blocks: [
        comparisonTable(ablation, {
          heading,
          caption:
            'The paper changes the length and the alignment at once; the unaligned whole swing tells them apart. 45 frames are 0.47 s, or the whole of a shorter swing.',
        }),
        verdicts(ablation, 'Whole aligned swing, Haar', haarRivals),
      ],
    },
    { title: 'Classifiers', blocks: classifierBlocks(figures) },
    {
      title: 'Frames',
      blocks: [comparisonTable(frames, { heading }), verdicts(frames, '64 frames')],
    },
    { title: 'ANOVA', blocks: anovaBlocks(figures) },
    { title: 'Alignment', blocks: results.alignment },
  ];
  return { sections, figures };
}

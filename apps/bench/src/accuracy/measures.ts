import { kneeTable, turnTable } from './measures/angles.js';
import { lengthTable, riseTable } from './measures/distances.js';
import { groupReader } from './measures/people.js';
import { restTable, strikeTable } from './measures/strikes.js';

const TABLES = {
  strikes: strikeTable,
  rest: restTable,
  length: lengthTable,
  rise: riseTable,
  turns: turnTable,
  knee: kneeTable,
};

/** The tables of docs/accuracy/measures.md, or those that `only` names. */
export async function run(dataFolder: string, only: string[]): Promise<string> {
  const groupsOf = groupReader(dataFolder);
  const sections = [];
  for (const [name, tableOf] of Object.entries(TABLES)) {
    if (only.length === 0 || only.includes(name))
      sections.push(`## ${name}\n\n${await tableOf(groupsOf, dataFolder)}`);
  }
  if (sections.length === 0)
    throw new RangeError(`the tables are ${Object.keys(TABLES).join(', ')}`);
  return sections.join('\n\n');
}

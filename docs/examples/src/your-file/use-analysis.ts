import { errorMessage } from '@gait/core';
import type { Remote } from 'comlink';
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import { connect } from '../shared/worker.js';
import type { AnalysisApi, Outcome } from './analysis.worker.js';
import { emptyForm, inFields, readOptions, sensorOptions } from './form.js';

/** The open files, how to read it, and what came of it. */
export function useAnalysis() {
  const files = shallowRef<File[]>([]);
  const name = computed(() => files.value.map((file) => file.name).join('+'));
  const form = ref(emptyForm());
  const outcome = shallowRef<Outcome>();
  const problem = ref('');
  const isBusy = ref(false);
  let worker: Worker | undefined;

  /**
   * Each job has a worker of its own: ending it cancels the job, and frees a large file's memory.
   * `finish` runs in the same tick as the end of `isBusy`. Any later, and the old report would start
   * to load again, which leaves Chromium's frame blank when the new one replaces it.
   */
  async function inWorker<Result>(
    job: (api: Remote<AnalysisApi>) => Promise<Result>,
    finish: (result?: Result) => void,
  ) {
    worker?.terminate();
    worker = new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' });
    const { api, failure } = connect<AnalysisApi>(worker);
    isBusy.value = true;
    problem.value = '';
    let result: Result | undefined;
    try {
      result = await Promise.race([job(api), failure]);
    } catch (error) {
      problem.value = inFields(errorMessage(error));
    }
    worker.terminate();
    isBusy.value = false;
    finish(result);
  }

  function show(result?: Outcome) {
    // After a bad mapping the channels stay listed, so that it can be mended.
    outcome.value = result ?? (outcome.value && { ...outcome.value, results: undefined });
    problem.value ||= inFields(result?.problem ?? '');
  }

  function analyse() {
    inWorker(
      (api) =>
        api.analyse(files.value, readOptions(form.value), {
          name: name.value,
          ...sensorOptions(form.value),
        }),
      show,
    );
  }

  function open(chosen: readonly File[] = []) {
    if (chosen.length === 0) return;
    files.value = [...chosen];
    form.value = emptyForm();
    outcome.value = undefined;
    analyse();
  }

  const openSimulated = () => inWorker((api) => api.simulate(), open);

  onUnmounted(() => worker?.terminate());
  return { files, name, form, outcome, problem, isBusy, open, openSimulated, analyse };
}

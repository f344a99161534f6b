<script setup lang="ts">
import { ref, useTemplateRef, watch, watchEffect } from 'vue';
import { readOptions } from './form.js';
import ReadingForm from './ReadingForm.vue';
import { useAnalysis } from './use-analysis.js';

const { files, name, form, outcome, problem, isBusy, open, openSimulated, analyse } = useAnalysis();
const isOver = ref(false);

// With an address of its own, the report's links to its sections stay inside the frame.
const reportUrl = ref<string>();
watchEffect((onCleanup) => {
  const html = outcome.value?.results?.html;
  if (!html) return;
  const url = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  reportUrl.value = url;
  onCleanup(() => URL.revokeObjectURL(url));
});

/** Results that are worth seeing come up from below the form. */
const results = useTemplateRef('results');
watch(
  results,
  (row) => {
    if (outcome.value?.results?.eventCount) row?.scrollIntoView({ behavior: 'smooth' });
  },
  { flush: 'post' },
);

function drop({ dataTransfer }: DragEvent) {
  isOver.value = false;
  open([...(dataTransfer?.files ?? [])]);
}

function choose({ target }: Event) {
  const input = target as HTMLInputElement;
  open([...(input.files ?? [])]);
  // The same file can then be chosen again.
  input.value = '';
}

function save(download: string, text: string) {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function saveSidecar() {
  const sidecar = { format: 'gait-sidecar', version: 1, ...readOptions(form.value) };
  // Several files share the sidecar of their folder.
  save(
    files.value.length > 1 ? 'gait.json' : `${name.value}.gait.json`,
    JSON.stringify(sidecar, null, 2),
  );
}
</script>

<template>
  <div class="example" @dragover.prevent="isOver = true" @dragleave="isOver = false" @drop.prevent="drop">
    <div class="panel drop" :class="{ over: isOver }">
      <strong>{{ name || 'Drop a recording here' }}</strong>
      <span class="note">
        {{ outcome ? `Read as: ${outcome.format}` : "CSV, vendors' exports, C3D, MAT, EDF, xlsx or a phone's zip. Several files are joined." }}
      </span>
      <div class="row">
        <label class="button main">
          Choose a file <input class="visually-hidden" type="file" multiple @change="choose" />
        </label>
        <button type="button" class="button" @click="openSimulated">Try a simulated walk</button>
      </div>
    </div>
    <progress v-if="isBusy" aria-label="Analysing" />
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
    <ReadingForm v-if="name" v-model="form" :channels="outcome?.channels ?? []" :needs-mapping="!outcome?.results?.eventCount" @apply="analyse" />
    <template v-if="outcome?.results && !isBusy">
      <div ref="results" class="row results">
        <strong role="status">{{ outcome.results.eventCount || 'No' }} gait events</strong>
        <button type="button" class="button" @click="save(`${name}.html`, outcome.results.html)">Save the report</button>
        <button type="button" class="button" @click="save(`${name}.events.csv`, outcome.results.eventsCsv)">Save the events</button>
        <button type="button" class="button" @click="saveSidecar">Save the settings</button>
      </div>
      <iframe title="The report" sandbox="" :src="reportUrl" />
    </template>
  </div>
</template>

<style scoped>
.panel.drop {
  display: grid;
  gap: 6px;
  justify-items: center;
  padding: 28px 16px;
  border: 2px dashed var(--vp-c-border);
  text-align: center;
  overflow-wrap: anywhere;
}

.drop.over {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}

.drop strong {
  font-size: 17px;
}

.drop .row {
  justify-content: center;
}

.results {
  scroll-margin-top: 130px;
}

iframe {
  width: 100%;
  height: 78vh;
  border: 1px solid var(--vp-c-divider);
  border-radius: 10px;
  background: #fff;
}
</style>

<script setup lang="ts">
import ChoiceField from '../shared/ChoiceField.vue';
import type { Outcome } from './analysis.worker.js';
import { type Form, FURTHER_OPTIONS, PLACES, SENSOR_OPTIONS } from './form.js';

defineProps<{ channels: Outcome['channels']; needsMapping: boolean }>();
defineEmits<{ apply: [] }>();
const form = defineModel<Form>({ required: true });

function rename(nameInFile: string, { target }: Event) {
  form.value.names.set(nameInFile, (target as HTMLInputElement).value);
}
</script>

<template>
  <form class="panel" @submit.prevent="$emit('apply')">
    <div class="fields">
      <label class="field">
        <span>Rate in Hz</span>
        <input v-model.number="form.rateHz" type="number" min="0" step="any" placeholder="from the file" />
      </label>
      <ChoiceField v-model="form.place" label="The sensor was worn" :choices="PLACES" />
    </div>
    <details v-if="channels.length > 0" :open="needsMapping">
      <summary>Map the channels ({{ channels.length }})</summary>
      <p class="note">
        Give a name such as <code>right_shank_gyro_y</code>, with a unit if the file has none:
        <code>right_shank_gyro_y (rad/s)</code>.
      </p>
      <div class="channels">
        <label v-for="({ name, nameInFile, unit, rateHz }, i) in channels" :key="i" class="field">
          <span>
            <span class="name">{{ nameInFile }}</span>
            <span class="name">{{ unit || 'no unit' }}, {{ +rateHz.toFixed(2) }} Hz</span>
          </span>
          <input type="text" :value="form.names.get(nameInFile)" :placeholder="name" spellcheck="false" @input="rename(nameInFile, $event)" />
        </label>
      </div>
    </details>
    <details>
      <summary>Further options</summary>
      <div class="fields">
        <label v-for="({ label, example }, option) in FURTHER_OPTIONS" :key="option" class="field">
          <span>{{ label }}</span>
          <input v-model="form.further[option]" type="text" :placeholder="example" spellcheck="false" />
        </label>
        <label v-for="({ label, example }, option) in SENSOR_OPTIONS" :key="option" class="field">
          <span>{{ label }}</span>
          <input v-model="form.sensors[option]" type="text" :placeholder="example" spellcheck="false" />
        </label>
      </div>
    </details>
    <button type="submit" class="button main">Apply</button>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}

.example .fields {
  grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
}

summary {
  margin: 0;
  font-weight: 500;
  cursor: pointer;
}

.channels {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
  gap: 8px 16px;
  align-items: end;
  max-height: 340px;
  padding: 4px;
  overflow-y: auto;
}

.name {
  overflow-wrap: anywhere;
}

button {
  justify-self: start;
}
</style>

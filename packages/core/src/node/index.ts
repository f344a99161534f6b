export {
  createWorkerPool,
  defineWorkerTask,
  type TaskListeners,
  type Work,
  type WorkerPool,
} from './worker-pool.js';
export { writeFileAtomic } from './write-file-atomic.js';

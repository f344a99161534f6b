// The page has no bundler, so the server sends core's own module in place of this one.
export { modesOf } from '@gait/core/internal';

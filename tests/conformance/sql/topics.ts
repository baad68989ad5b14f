import { arrays } from './arrays.ts';
import { constants } from './constants.ts';
import { numbers, rounding } from './numbers.ts';
import { conversions, text } from './text.ts';
import { times, timeTexts } from './times.ts';
import type { Topic } from './topic.ts';

export const TOPICS: readonly Topic[] = [
  constants,
  numbers,
  rounding,
  text,
  conversions,
  arrays,
  times,
  timeTexts,
];

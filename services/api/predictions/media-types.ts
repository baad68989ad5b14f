import { JSON_TYPE } from '../../domain/content.ts';
import type { Format } from '../../domain/serving/bodies/writers.ts';
import type { Formats } from '../../domain/serving/predict.ts';

/** A request's formats, with the content type of its reply. */
export interface Media extends Formats {
  readonly replyType: string;
}

const FORMATS = new Map<string, Format>([
  ['application/json', 'json'],
  ['application/x-ndjson', 'jsonl'],
  ['application/ndjson', 'jsonl'],
  ['application/jsonl', 'jsonl'],
  ['application/jsonlines', 'jsonl'],
  ['application/x-jsonlines', 'jsonl'],
  ['text/csv', 'csv'],
  ['application/csv', 'csv'],
  ['text/tab-separated-values', 'csv'],
]);

const USUAL_TYPES: Readonly<Record<Format, string>> = {
  json: 'application/json',
  jsonl: 'application/x-ndjson',
  csv: 'text/csv',
};

const PLAIN_JSON: Media = { body: 'json', reply: 'json', replyType: JSON_TYPE };

/** The reply takes the body's format. Any unknown type is JSON, which `curl -d` sends as a form. */
export function mediaOf(contentType = 'application/json'): Media {
  if (contentType === 'application/json') return PLAIN_JSON;
  const reply = replyAs(contentType) ?? PLAIN_JSON;
  const charset = /;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1];
  return {
    ...reply,
    body: reply.reply,
    charset: /^utf-?8$/i.test(charset ?? '') ? undefined : charset,
  };
}

/** Undefined unless `mediaType` names a format. */
export function replyAs(mediaType: string): Pick<Media, 'reply' | 'replyType'> | undefined {
  const name = mediaType.split(';')[0].trim().toLowerCase();
  const reply = FORMATS.get(name);
  return reply && { reply, replyType: `${reply === 'csv' ? 'text/csv' : name}; charset=utf-8` };
}

/** `media`, but with a reply in `format`. */
export function replyingIn(format: Format, media: Media): Media {
  return { ...media, ...replyAs(USUAL_TYPES[format]) };
}

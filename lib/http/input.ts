import { z } from 'zod';
import { ApiError } from './api-error';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
  record: 'an object',
};

/** Parses input, or throws an `ApiError` that names the first bad field. Schemas word their errors to follow it. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input, { error: describe });
  const issue = error?.issues.find(({ code }) => code === 'unrecognized_keys') ?? error?.issues[0];
  if (!issue) return data as z.output<Schema>;

  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const field = path.join('.').slice(0, 100) || undefined;
  throw new ApiError('invalid_field', `${field ?? 'The input'} ${issue.message}`, { field });
}

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input == null && issue.path?.length
        ? 'is required.'
        : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return `must be one of: ${issue.values.join(', ')}.`;
    case 'too_big':
      return issue.origin === 'array'
        ? `must have at most ${issue.maximum} entries.`
        : `must be at most ${issue.maximum}.`;
    case 'too_small':
      return `must be at least ${issue.minimum}.`;
    case 'unrecognized_keys':
      return `is not a known field. Use any of: ${Object.keys((issue.inst as z.ZodObject).shape).join(', ')}.`;
  }
}

/** Null counts as absent. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<NonNullable<z.output<Schema>> | undefined, z.input<Schema> | null>> {
  return (schema.nullable() as z.ZodType<z.output<Schema> | null, z.input<Schema> | null>)
    .transform((value) => value ?? undefined)
    .optional();
}

/** Text that Postgres can store. Half an emoji, which cutting a string can leave, becomes U+FFFD. */
export function text(maxCharacters: number): z.ZodString {
  return z
    .string()
    .refine((value) => !value.includes('\0'), 'must not contain a NUL character.')
    .refine(
      (value) => value.length <= maxCharacters || [...value].length <= maxCharacters,
      `must be at most ${maxCharacters} characters.`,
    )
    .overwrite((value) => value.toWellFormed())
    .meta({ maxLength: maxCharacters });
}

export function filledText(maxCharacters: number): z.ZodString {
  return text(maxCharacters).regex(/\S/, 'must not be empty.').meta({ maxLength: maxCharacters });
}

export const uuid = z
  .string()
  .trim()
  .toLowerCase()
  .check(z.guid('must be an id, such as 3f0c7e52-8a41-4b6d-9c1e-5d2a7b9e4f10.'));

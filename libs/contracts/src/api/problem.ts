import { z } from 'zod';

/** RFC 9457. */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z
    .array(
      z.object({
        field: z.string(),
        message: z.string(),
        line: z.int().optional(),
        choices: z.array(z.string()).optional(),
      }),
    )
    .optional(),
  requestId: z.string(),
});
export type Problem = z.output<typeof problemSchema>;

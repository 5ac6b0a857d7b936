import { z } from 'zod';
import { LIMITS } from '../limits';
import { timeSchema } from '../primitives';

export const pageQuerySchema = z.strictObject({
  limit: z.coerce.number('must be a whole number').int().min(1).max(LIMITS.pageSize).default(100),
  cursor: z.string().min(1).max(2000).optional(),
});
export type PageQuery = z.output<typeof pageQuerySchema>;

const momentSchema = z.union(
  [timeSchema, z.iso.date()],
  'must be a date (2030-01-31) or a time with its zone',
);

export const periodQueryFields = {
  from: momentSchema.optional().describe('At or after this time, or from the start of this UTC day'),
  to: momentSchema.optional().describe('At or before this time, or to the end of this UTC day'),
};

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

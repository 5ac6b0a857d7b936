import {
  type ArgumentMetadata,
  createParamDecorator,
  type ExecutionContext,
  Param,
  type PipeTransform,
} from '@nestjs/common';
import { z } from 'zod';
import { parseInput } from '@powergavel/contracts';
import { noSuch } from '@powergavel/rounds';
import { requestOf } from './access';
import { Upload } from './bodies';

const idSchema = z.guid();

export const isId = (text: string): boolean => idSchema.safeParse(text).success;

/** Checks whatever declares a `schema`, in the contracts' own words. */
export class ContractPipe implements PipeTransform {
  transform(value: unknown, { schema, data: name }: ArgumentMetadata): unknown {
    if (!schema) return value;
    const contract = schema as z.ZodType;
    if (!name) return parseInput(contract, value ?? {});
    // Wrapped, so that an error names the parameter. Making a schema is slow, so it is done only for that error.
    return (
      contract.safeParse(value).data ?? parseInput(z.object({ [name]: contract }), { [name]: value })[name]
    );
  }
}

/** A path's id. One that could not be an id names nothing, like any other unknown id. */
export function IdOf(thing: string, name: string = 'id'): ParameterDecorator {
  return Param(name, {
    transform(id: string): string {
      if (!isId(id)) throw noSuch(thing);
      return id.toLowerCase();
    },
  });
}

export const SettlementId = (): ParameterDecorator => IdOf('settlement', 'settlementId');

export const Uploaded = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).body ?? Upload.EMPTY,
);

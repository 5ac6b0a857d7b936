import { applyDecorators, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBearerAuth, ApiOperation } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Identity, Role } from '@powergavel/contracts';

/** Who may use a route. `public` needs no key. A route without one is closed to everyone. */
export type Audience = 'public' | readonly Role[];

export const OPERATORS: Audience = ['operator'];
export const BIDDERS: Audience = ['bidder'];
export const OVERSEERS: Audience = ['operator', 'auditor'];
export const ALL_ROLES: Audience = ['operator', 'bidder', 'auditor'];

/** What decides where a request waits and where it is handled (see `Traffic`). */
export interface RouteTraits {
  /** The body may be large, and may be a file: of load, or of bids. */
  upload?: true | 'bids';
  /** The route has a deadline to meet, so it never waits behind other kinds of request. */
  placesBids?: true;
}

declare module 'fastify' {
  interface FastifyContextConfig extends RouteTraits {
    audience?: Audience;
  }
  interface FastifyRequest {
    caller?: Identity;
  }
}

export function Allow(audience: Audience, summary: string, traits: RouteTraits = {}): MethodDecorator {
  const description = audience === 'public' ? 'Needs no key.' : `For: ${audience.join(', ')}.`;
  return applyDecorators(
    RouteConfig({ audience, ...traits }),
    ApiOperation({ summary, description }),
    ...(audience === 'public' ? [] : [ApiBearerAuth()]),
  );
}

export function requestOf(context: ExecutionContext): FastifyRequest {
  return context.switchToHttp().getRequest();
}

export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).caller,
);

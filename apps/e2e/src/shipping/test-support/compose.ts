import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { cleanEnv, eventually, REPO_ROOT, Running } from '@powergavel/testing';

type Env = Record<string, string>;

export const readRootFile = (name: string) => fs.readFileSync(path.join(REPO_ROOT, name), 'utf8');

/** Compose's `${NAME:-default}` and `${NAME:?complaint}`. The file may use no other form. */
function interpolate(text: string, dotEnv: Env) {
  return text.replace(/\$(?:\{(\w+):([-?])([^}]*)\})?/g, (_, name, operator, argument) => {
    if (!name) throw new Error(`Unknown substitution in ${text}`);
    if (!dotEnv[name] && operator === '?') throw new Error(`${name}: ${argument}`);
    return dotEnv[name] || argument;
  });
}

export function readCompose(dotEnv: Env) {
  const reviver = (_: unknown, value: unknown) =>
    typeof value === 'string' ? interpolate(value, dotEnv) : value;
  return parse(readRootFile('docker-compose.yml'), reviver, { merge: true });
}

/** The settings of the Dockerfile's last stage. */
export function readImage() {
  const stage = readRootFile('Dockerfile')
    .split(/^FROM /m)
    .at(-1) as string;
  const instruction = (name: string) => new RegExp(`^${name} (.*)$`, 'm').exec(stage)?.[1] as string;
  return {
    user: instruction('USER'),
    setUp: instruction('RUN'),
    entrypoint: JSON.parse(instruction('ENTRYPOINT')) as string[],
    env: Object.fromEntries(
      instruction('ENV')
        .split(' ')
        .map((pair) => pair.split('=')),
    ) as Env,
  };
}

/** A compose service as a plain process. `local` stands in for Docker: other addresses, ports and folders. */
export class Container {
  readonly process: Running;
  readonly env: Env;

  constructor(
    private readonly service: any,
    private readonly local: { env?: Env; args?: string[]; checkArgs?: string[] },
  ) {
    const image = service.build ? readImage() : { entrypoint: [], env: {} };
    const entrypoint = image.entrypoint.map((word) =>
      word.startsWith('dist/') ? path.join(REPO_ROOT, word) : word,
    );
    const [program, ...args] = [...entrypoint, ...service.command, ...(local.args ?? [])];
    this.env = { ...image.env, ...service.environment, ...local.env };
    this.process = new Running(program, args, this.env);
  }

  isHealthy() {
    return passesHealthCheck(this.service, this.env, this.local.checkArgs);
  }

  async healthy() {
    await eventually('a health check', () => this.process.hasEnded || this.isHealthy());
    if (this.process.hasEnded) throw new Error(`It ended: ${this.process.stderr}${this.process.stdout}`);
  }

  async exitCode() {
    await eventually('a command to end', () => this.process.hasEnded);
    return this.process.child.exitCode;
  }
}

export function passesHealthCheck(service: any, env: Env, options: string[] = []) {
  const [form, program, ...args] = service.healthcheck.test;
  if (form !== 'CMD') throw new Error(`Unknown form of health check: ${form}`);
  return spawnSync(program, [...options, ...args], { env: cleanEnv(env), timeout: 30_000 }).status === 0;
}

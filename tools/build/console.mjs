export async function buildConsole() {
  // Under NODE_ENV=test or development, Vite would bundle React's development build.
  process.env.NODE_ENV = 'production';
  const vite = await import('vite');
  await vite.build({ root: 'apps/console', logLevel: 'warn' });
}

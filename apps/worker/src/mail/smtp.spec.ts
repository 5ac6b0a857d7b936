import { withSmtpDefaults } from './smtp';

const settingsOf = (url: string) => Object.fromEntries(new URL(withSmtpDefaults(url)).searchParams);

test('a password leaves the machine only under TLS with a valid certificate', () => {
  const settings = settingsOf('smtp://user:secret@mail.example.com:587');
  expect(settings.requireTLS).toBe('true');
  expect(settings['tls.rejectUnauthorized']).toBeUndefined();
  expect(settingsOf('smtp://127.0.0.1.example.com')['tls.rejectUnauthorized']).toBeUndefined();
});

test("a local relay's certificate is not checked, unless the URL asks", () => {
  expect(settingsOf('smtp://localhost')['tls.rejectUnauthorized']).toBe('false');
  expect(settingsOf('smtp://localhost?tls.rejectUnauthorized=true')['tls.rejectUnauthorized']).toBe('true');
});

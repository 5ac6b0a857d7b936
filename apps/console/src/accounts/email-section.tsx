import { answerOf } from '@powergavel/client';
import { newContactSchema, parseInput } from '@powergavel/contracts';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { Form } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Section } from '../ui/page';

export function EmailSection(): ReactNode {
  const { api } = useSession();
  const contact = useQuery({ queryKey: ['email'], queryFn: () => answerOf(api.GET('/v1/me/email')) });
  const [typed, setTyped] = useState<string>();
  const address = typed ?? contact.data?.email ?? '';
  const save = useMutation({
    mutationFn: async () => {
      const email = address.trim();
      if (email) await answerOf(api.PUT('/v1/me/email', { body: parseInput(newContactSchema, { email }) }));
      else await answerOf(api.DELETE('/v1/me/email'));
      await contact.refetch();
    },
    onSuccess: () => setTyped(undefined),
  });
  return (
    <Section
      title="E-mail"
      lead="The notices that matter come by e-mail too: a round opened, a deadline near with no bid placed, a result, a statement, a key issued. No mail holds a bid or a rival’s name."
    >
      <Loaded query={contact}>
        {({ email, serverSendsMail }) => (
          <Form action={save} fields={['email']}>
            {!serverSendsMail && (
              <Notice tone="warning" title="This server sends no mail">
                An address is kept, and used once the operator sets mail up. Notices still show in the
                console.
              </Notice>
            )}
            <div className="fields">
              <TextField
                name="email"
                label="Address"
                inputMode="email"
                autoComplete="email"
                hint="One for the whole account. Leave it empty for no mail."
                value={address}
                onChange={setTyped}
              />
            </div>
            <div className="row">
              <Button type="submit" busy={save.isPending}>
                Save the address
              </Button>
              <p role="status" className="muted">
                {save.isSuccess && typed === undefined && (email ? `Saved: ${email}` : 'Saved: no address.')}
              </p>
            </div>
          </Form>
        )}
      </Loaded>
    </Section>
  );
}

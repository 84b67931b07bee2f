import { machineFacts } from '../../reports/facts.ts';
import { aligned } from '../../reports/text.ts';
import { describeMachine } from '../machine/describe.ts';
import { defaultWorkers } from '../model/resources.ts';

export async function info({ json }: { json?: boolean }): Promise<void> {
  const machine = await describeMachine();
  const workers = ['Default workers', defaultWorkers(machine.usableCores).join(', ')];
  console.log(
    json
      ? JSON.stringify(machine, null, 2)
      : aligned([...machineFacts(machine), workers]).join('\n'),
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BenchCatalogue, BenchSetup } from '../../app/schemas/bench.ts';
import { call, failure } from '../station.ts';
import { Select } from './select.tsx';

interface Props {
  /** Undefined while the form has a fault in it. */
  setup: BenchSetup | undefined;
  faults: BenchCatalogue['faults'];
  onSimulated(id: string): void;
}

export function SimulationCard({ setup, faults, onSimulated }: Props): JSX.Element {
  const [fault, setFault] = useState('');
  const [busy, setBusy] = useState(false);
  const offered = faults.filter(
    ({ procedure, profile }) => procedure === setup?.procedure && profile === setup.profile,
  );
  const simulate = async () => {
    setBusy(true);
    try {
      const response = await call('/bench/simulations', JSON.stringify({ setup, fault: fault || null }));
      onSimulated((await response.json()).id);
    } catch (error) {
      failure.value = (error as Error).message;
    }
    setBusy(false);
  };
  return (
    <section class="card">
      <h2>The simulated beacon</h2>
      <div class="columns">
        <Select
          label="Fault"
          value={fault}
          options={[['', 'None'], ...offered.map(({ name, text }) => [name, text])]}
          onChange={setFault}
        />
        <button type="button" disabled={!setup || busy} onClick={simulate}>
          {busy ? 'Simulating…' : 'Simulate the procedure'}
        </button>
      </div>
    </section>
  );
}

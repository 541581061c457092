/** The simulator's scenarios, by name. */
export const SCENARIOS = {
  mob: 'One person overboard. The beacon calls this ship, and after 12 minutes all ships.',
  group: "One person overboard. The beacon calls this ship's group.",
  'open-loop': 'One person overboard. The beacon calls all ships from the start.',
  'self-cancel': 'An open-loop beacon that is switched off after 40 seconds.',
  test: "A beacon's self-test: one AIS burst, then a DSC test call.",
  'lost-fix': 'One person overboard. The beacon loses its satellites after a minute.',
  'lost-beacon': 'One person overboard. The beacon falls silent after two and a half minutes.',
  two: 'Two people overboard, 20 seconds apart.',
  twenty: 'Twenty people overboard within half a minute.',
  homing: 'A 121.5 MHz beacon half a mile off, which sends its position in Morse.',
  tags: "Two of our divers' tags and another ship's net marker. No alarm sounds.",
  silence: 'Three divers and a tender on watch. The tender leaves its range, and one diver falls silent.',
} as const;

export type ScenarioName = keyof typeof SCENARIOS;

export function isScenario(name: string): name is ScenarioName {
  return Object.hasOwn(SCENARIOS, name);
}

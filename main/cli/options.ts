/** The options that several commands take. */
import { Option } from 'commander';

export function dataOption(): Option {
  return new Option('--data <dir>', "folder of the log (default: the system's usual data folder)");
}

/** `more` are the forms beyond text and JSON. */
export function outputOption(...more: string[]): Option {
  return new Option('--output <form>', 'what to print').choices(['text', 'json', ...more]).default('text');
}

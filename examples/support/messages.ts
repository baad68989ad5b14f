/** Generated messages to a shop's help desk, each with the team that it is for. */

const SUBJECTS = {
  billing: 'invoice refund payment card charge receipt price discount',
  delivery: 'parcel courier tracking address warehouse package driver van',
  account: 'password login username profile code email settings session',
};

const FORMS = [
  'Where is the _? I still have no _ and no _.',
  'There is a problem with my _, and the _ was wrong too.',
  'Could you check the _ and the _ for me?',
  'My _ has not been right since the _ changed.',
  'Please help: the _, the _ and now the _!',
];

export function messages(count: number): { message: string; team: string }[] {
  let state = 1;
  const pick = <T>(items: readonly T[]): T => {
    state = (state * 48271) % 2147483647;
    return items[state % items.length];
  };
  const subjects = Object.entries(SUBJECTS);
  return Array.from({ length: count }, () => {
    const [team, words] = pick(subjects);
    // One word in nine is drawn from any subject.
    const word = (): string => pick(pick([...Array(8).fill(words), pick(subjects)[1]]).split(' '));
    return { message: `${pick(FORMS)} ${pick(FORMS)}`.replaceAll('_', word), team };
  });
}

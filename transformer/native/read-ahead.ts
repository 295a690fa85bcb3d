/**
 * Turns many like questions into few round trips. The planner asks one at a time, but mostly of one node or symbol
 * after another, so a question takes along the same question about the next ones of its sort.
 */

/** At most this many answers are fetched for each one that is used, however scattered the questions are. */
const FETCHED_PER_USE = 4;
const LARGEST_BATCH = 1024;

export interface Question<Subject, Answer> {
  /** The subjects of this one's sort, itself among them, as one list that may grow. None if it must be asked alone. */
  peersOf(subject: Subject): readonly Subject[] | undefined;
  one(subject: Subject): Answer;
  many(subjects: Subject[]): readonly Answer[];
}

interface Lane<Subject> {
  readonly places: Map<Subject, number>;
  credit: number;
}

export function readingAhead<Subject, Answer>(question: Question<Subject, Answer>): (subject: Subject) => Answer {
  const used = new Map<Subject, Answer>();
  const fetched = new Map<Subject, Answer>();
  const lanes = new Map<readonly Subject[], Lane<Subject>>();

  const fetchFrom = (subject: Subject, peers: readonly Subject[], lane: Lane<Subject>) => {
    const { places } = lane;
    for (let at = places.size; at < peers.length; at++) places.set(peers[at]!, at);
    const batch = [subject];
    const size = Math.min(lane.credit, LARGEST_BATCH);
    for (let at = (places.get(subject) ?? Infinity) + 1; at < peers.length && batch.length < size; at++) {
      const peer = peers[at]!;
      if (!used.has(peer) && !fetched.has(peer)) batch.push(peer);
    }
    lane.credit -= batch.length;
    if (batch.length === 1) return;
    try {
      question.many(batch).forEach((answer, index) => fetched.set(batch[index]!, answer));
    } catch {
      // A question that nobody asked must not fail the build. If it was the subject's own, it fails again alone.
    }
  };

  return (subject) => {
    if (used.has(subject)) return used.get(subject) as Answer;
    const peers = question.peersOf(subject);
    if (peers) {
      const lane = lanes.get(peers) ?? { places: new Map(), credit: 0 };
      lanes.set(peers, lane);
      if (!fetched.has(subject)) fetchFrom(subject, peers, lane);
      lane.credit += FETCHED_PER_USE;
    }
    const answer = fetched.has(subject) ? (fetched.get(subject) as Answer) : question.one(subject);
    used.set(subject, answer);
    return answer;
  };
}

/** Lists of subjects by their sort. */
export class Sorts<Subject> {
  private readonly lists = new Map<number, Subject[]>();

  of(sort: number): Subject[] {
    let list = this.lists.get(sort);
    if (!list) this.lists.set(sort, (list = []));
    return list;
  }
}

import type { IndexedMarket } from "../indexed-market";
import { MarketError } from "../market-error";
import type { PairGraph } from "../pair-graph";
import type { Pairing, Round } from "../result";

/** Waiting applications are listed again in every round, so a trace can outgrow its market. */
const MOST_APPLICATIONS = 2_000_000;

/** Turns the events of a tiered run, which name pairs, into rounds that name ids. */
export class RoundRecorder {
  readonly rounds: Round[] = [];
  private readonly open = new Set<number>();
  private applicationCount = 0;
  private events = noEvents();

  constructor(
    private readonly market: IndexedMarket,
    private readonly graph: PairGraph,
  ) {}

  applied(pair: number): void {
    this.open.add(pair);
  }

  startRound(): void {
    this.applicationCount += this.open.size;
    if (this.applicationCount > MOST_APPLICATIONS) {
      throw new MarketError(
        "This market is too large to trace: its rounds hold over two million applications.",
      );
    }
    this.events = { ...noEvents(), applications: [...this.open] };
  }

  offered(pair: number): void {
    this.events.offers.push(pair);
  }

  chose(pair: number): void {
    this.events.choices.push(pair);
    const { pairStart, pairApplicant } = this.graph;
    const applicant = pairApplicant[pair];
    for (let own = pairStart[applicant]; own < pairStart[applicant + 1]; own++) {
      this.open.delete(own);
    }
  }

  displaced(pair: number): void {
    this.events.displacements.push(pair);
  }

  crossedOff(pair: number): void {
    this.events.crossedOff.push(pair);
    this.open.delete(pair);
  }

  endRound(): void {
    const { applications, offers, choices, displacements, crossedOff } = this.events;
    if (applications.length === 0) return;
    this.rounds.push({
      round: this.rounds.length + 1,
      applications: this.name(applications),
      offers: this.name(offers),
      choices: this.name(choices),
      displacements: this.name(displacements),
      crossedOff: this.name(crossedOff),
    });
  }

  private name(pairs: number[]): Pairing[] {
    const { market, graph } = this;
    return pairs
      .map((pair) => ({
        applicant: market.applicants.ids[graph.marketApplicant[graph.pairApplicant[pair]]],
        program: market.programs.ids[graph.marketProgram[graph.pairProgram[pair]]],
      }))
      .sort((a, b) => compareText(a.applicant, b.applicant) || compareText(a.program, b.program));
  }
}

function noEvents(): Record<Exclude<keyof Round, "round">, number[]> {
  return { applications: [], offers: [], choices: [], displacements: [], crossedOff: [] };
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

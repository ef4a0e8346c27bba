// The Automaton view. It shows one LR state with its items, actions and gotos, and a graph of its neighbours.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Overview } from "../api.js";
import { useAnswer } from "./client.js";
import { Graph } from "./graph.js";
import { Chips, ErrorBox, Items, Section } from "./parts.js";
import type { Route } from "./route.js";

function StateLink({ state }: { state: number }): JSX.Element {
  return <a href={`#automaton/${state}`}>{state}</a>;
}

export function AutomatonView({ overview, route }: { overview: Overview; route: Route }): JSX.Element | null {
  const shown = route.view === "automaton";
  const lastState = useRef(0);
  if (shown) lastState.current = route.state ?? lastState.current;
  const state = (lastState.current = Math.min(lastState.current, overview.stateCount - 1));
  const { value: view, error } = useAnswer("neighbourhood", shown ? { state } : null, overview.version);
  if (!shown) return null;
  const errorStates = new Set(overview.states.flatMap((row) => row.state ?? []));
  const incoming = view?.edges.filter(({ from }) => from !== view.state) ?? [];

  return (
    <main class="automaton">
      <div class="pane detail">
        <div class="toolbar">
          <label>
            State{" "}
            <input
              type="number"
              min={0}
              max={overview.stateCount - 1}
              value={state}
              onChange={({ currentTarget }) =>
                (location.hash = `automaton/${Math.abs(parseInt(currentTarget.value)) || 0}`)
              }
            />{" "}
            <span class="faint">of {overview.stateCount}</span>
          </label>
          {errorStates.has(state) && <a href={`#states/${state}`}>This is an error state: see its message</a>}
        </div>
        <ErrorBox text={error} />
        {view && (
          <>
            <Section title="Items">
              <Items items={view.items} />
            </Section>
            <Section title="Actions">
              <table>
                {view.accepting && (
                  <tr>
                    <th>accept</th>
                    <td>
                      <Chips names={["@eof"]} />
                    </td>
                  </tr>
                )}
                {view.actions.map(({ on, action, target }) => (
                  <tr>
                    <th>
                      {action} {target !== undefined && <StateLink state={target} />}
                    </th>
                    <td>{on.length ? <Chips names={on} /> : "on anything"}</td>
                  </tr>
                ))}
                <tr>
                  <th>on an error</th>
                  <td>{view.closing ?? "stay here"}</td>
                </tr>
              </table>
            </Section>
            {view.gotos.length > 0 && (
              <Section title="Gotos">
                <table>
                  {view.gotos.map(({ rule, target }) => (
                    <tr>
                      <th>
                        go to <StateLink state={target} />
                      </th>
                      <td>
                        <Chips names={[rule]} />
                      </td>
                    </tr>
                  ))}
                </table>
              </Section>
            )}
            {incoming.length > 0 && (
              <Section title="Reached from">
                <span class="chips">
                  {incoming.map(({ from }) => (
                    <StateLink state={from} />
                  ))}
                </span>
              </Section>
            )}
          </>
        )}
      </div>
      <div class="pane">{view && <Graph view={view} errorStates={errorStates} />}</div>
    </main>
  );
}

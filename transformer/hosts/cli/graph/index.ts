import { Insight } from "../../../insight/index.js";
import { UsageError } from "../command.js";
import { AS_JSON, defineCommand, PROJECT } from "../flags.js";
import { inspect, shownPath } from "../inspect.js";
import { diagramOf } from "./diagram.js";
import { toDot } from "./dot.js";
import { isTooLargeForMermaid, toMermaid } from "./mermaid.js";
import { narrow } from "./narrow.js";

export const graph = defineCommand({
  summary: "Print the bean graph of each container, as Mermaid or DOT",
  usage: "[BEAN] [options]",
  flags: {
    project: PROJECT,
    container: { value: "FILE", meaning: "Only the container that this file creates. FILE#2 is its second" },
    dot: { meaning: "Print DOT, for Graphviz" },
    json: AS_JSON,
  },
  mostOperands: 1,
  examples: [
    ["heddle graph > beans.mmd", "Draw every container, in Mermaid"],
    ["heddle graph Checkout", "Only this bean, and all that it needs"],
    ["heddle graph --container src/main.ts --dot | dot -Tsvg > beans.svg", "Make a picture of one container"],
  ],
  note:
    "BEAN is a class, a producer such as Database.pool, a bean's name, or a type. An arrow leads to what a bean " +
    "needs: dashed if that is made later, as through a Provider, and thick for a list. What is missing is red.",
  run({ flags, operands: [bean] }, terminal) {
    if (flags.dot && flags.json) throw new UsageError("Choose one of --dot and --json.");
    return inspect(terminal, flags.project, (programs) => {
      const whole = programs.map((program) => ({
        tsconfig: shownPath(terminal, program.config.path),
        containers: program.inspect((analysis) => new Insight(analysis).containers()),
      }));
      if (whole.every(({ containers }) => containers.length === 0))
        terminal.writeError("The project never calls createContainer, so it has no bean graph.\n");
      const projects = narrow(whole, flags.container, bean);
      if (flags.json) return terminal.writeJson({ version: 1, projects });
      const diagram = diagramOf(projects);
      const text = (flags.dot ? toDot : toMermaid)(diagram);
      if (!flags.dot && isTooLargeForMermaid(diagram, text))
        terminal.writeError("This is more than Mermaid draws by default. Name a bean or a container, or use --dot.\n");
      terminal.write(text);
    });
  },
});

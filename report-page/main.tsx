/** The page that `heddle report` writes. scripts/report-page.mjs bundles it from here. */
import { render } from "preact";
import type { ReportData } from "../transformer/report/data.js";
import { AspectsView } from "./aspects.js";
import { BeansView } from "./beans.js";
import { FilesView } from "./files.js";
import { count } from "./parts.js";
import { ProblemsView } from "./problems.js";
import { Project, ProjectContext } from "./project.js";
import { hrefOf, useRoute, VIEWS } from "./route.js";
import { Search } from "./search.js";

const data: ReportData = JSON.parse(document.getElementById("data")!.textContent);
const errors = data.problems.filter(({ severity }) => severity === "error").length;
const beans = new Set(data.containers.flatMap((one) => one.beans.map(({ label, place }) => `${label} ${place.file}`)));

const TABS = {
  beans: { title: "Beans", size: beans.size, View: BeansView },
  aspects: { title: "Aspects", size: data.holders.length, View: AspectsView },
  files: { title: "Files", size: data.files.length, View: FilesView },
  problems: { title: "Problems", size: data.problems.length, View: ProblemsView },
};

function Page() {
  const route = useRoute(errors > 0 ? "problems" : (VIEWS.find((view) => TABS[view].size > 0) ?? "beans"));
  const { View } = TABS[route.view];
  return (
    <>
      <header>
        <h1>
          {data.project} <small>Heddle {data.heddleVersion}</small>
        </h1>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a href={hrefOf({ view })} aria-current={view === route.view && "page"}>
              {TABS[view].title} <small>{TABS[view].size.toLocaleString("en")}</small>
            </a>
          ))}
        </nav>
        <Search />
      </header>
      {errors > 0 && (
        <a class="banner" href={hrefOf({ view: "problems" })}>
          This project does not build: it has {count(errors, "error")}. What is shown may be incomplete.
        </a>
      )}
      <main>
        <View route={route} />
      </main>
    </>
  );
}

render(
  <ProjectContext.Provider value={new Project(data)}>
    <Page />
  </ProjectContext.Provider>,
  document.getElementById("page")!,
);

/** Source beside woven code. */
import { useMemo } from "preact/hooks";
import type { File } from "../transformer/report/data.js";
import { align, type Row } from "./alignment.js";
import { highlight, type Piece } from "./highlight.js";
import { LongList } from "./long-list.js";
import { Empty, Entry, Missing } from "./parts.js";
import { useProject } from "./project.js";
import { hrefOf, type Route } from "./route.js";

const MAX_HANG = 16;

export function FilesView({ route }: { readonly route: Route }) {
  const { files } = useProject().data;
  if (files.length === 0) return <Empty title="No files">This project has no source files.</Empty>;
  const file = route.file
    ? files.find(({ name }) => name === route.file)
    : (files.find(({ woven }) => woven) ?? files[0]);
  if (!file) return <Missing noun="file" name={route.file!} backTo={{ view: "files" }} />;
  return (
    <>
      <LongList
        label="Files"
        class="side paths"
        items={files}
        rowHeight={28}
        current={files.indexOf(file)}
        row={({ name, woven }, isCurrent) => (
          <Entry to={{ view: "files", file: name }} label={name} note={woven && "woven"} isCurrent={isCurrent} />
        )}
      />
      <Comparison key={file.name} file={file} line={Number(route.line)} />
    </>
  );
}

function compare(file: File) {
  const source = highlight(file.source);
  const woven = file.woven === undefined ? undefined : highlight(file.woven);
  const plain = (lines: Piece[][]) => lines.map((pieces) => pieces.map(({ text }) => text).join(""));
  const rows = woven
    ? align(plain(source), plain(woven))
    : source.map((_, index): Row => ({ source: index, isChanged: false }));
  return { source, woven, rows };
}

function Comparison({ file, line }: { readonly file: File; readonly line: number }) {
  const { joinPoints } = useProject().data;
  const { source, woven, rows } = useMemo(() => compare(file), [file]);
  const advised = useMemo(
    () =>
      new Map(
        joinPoints
          .filter(({ place }) => place.file === file.name)
          .map((one) => [one.place.line, one] as const)
          .toReversed(),
      ),
    [file],
  );
  const sourceCell = (index: number) => {
    const joinPoint = advised.get(index + 1);
    return (
      <>
        <a class="number" tabIndex={-1} href={hrefOf({ view: "files", file: file.name, line: String(index + 1) })}>
          {index + 1}
        </a>
        <Code pieces={source[index]!} />
        {joinPoint && (
          <a class="tag" href={hrefOf({ view: "aspects", method: joinPoint.key })} title={joinPoint.label}>
            advised
          </a>
        )}
      </>
    );
  };
  return (
    <LongList
      label={file.name}
      class={woven ? "content code paired" : "content code"}
      items={rows}
      rowHeight={20}
      current={rows.findIndex((row) => row.source === line - 1)}
      row={(row, isCurrent) => (
        <div class={row.isChanged ? "line changed" : "line"} aria-current={isCurrent}>
          <div class="source">{row.source !== undefined && sourceCell(row.source)}</div>
          {woven && (
            <div class="woven">
              {row.woven !== undefined && (
                <>
                  <span class="number">{row.woven + 1}</span>
                  <Code pieces={woven[row.woven]!} />
                </>
              )}
            </div>
          )}
        </div>
      )}
    >
      <div class="columns">
        <span>{woven ? file.name : `${file.name}, which weaving does not change`}</span>
        {woven && <span>Woven</span>}
      </div>
    </LongList>
  );
}

/** A line that wraps goes on below its own indentation, or the shape of the code would be lost. */
function Code({ pieces }: { readonly pieces: readonly Piece[] }) {
  const indentation = /^[ \t]*/.exec(pieces[0]?.text ?? "")![0].replaceAll("\t", "    ");
  const hang = Math.min(indentation.length, MAX_HANG) + 2;
  return (
    <code style={{ paddingLeft: `${hang}ch`, textIndent: `-${hang}ch` }}>
      {pieces.map(({ text, style }) => (style ? <span class={style}>{text}</span> : text))}
    </code>
  );
}

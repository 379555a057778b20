// One run: its progress while it lasts, and then its downloads and report.

import { api, follow } from "./api.js";
import { button, fill, h, plot, purgePlots } from "./dom.js";
import { edit } from "./draft.js";
import { badge, figures, isActive, studyName, verdict } from "./figures.js";
import { duration, moment, number, objectives, ratio, rupiah, t, tonnes } from "./words.js";

const REPORT = "report.html";
const fileAddress = (run, name) => `/api/runs/${run.id}/files/${encodeURIComponent(name)}`;

const stages = () => ({
  waiting: t("Waiting for its turn", "Menunggu giliran"),
  starting: t("Building the model", "Menyusun model"),
  resizing: t("Sizing each group", "Menentukan ukuran tiap grup"),
  descending: t("Trying other sections", "Mencoba penampang lain"),
  breeding: t("Combining the best designs", "Menyilangkan desain-desain terbaik"),
  finishing: t("Making the last checks", "Pemeriksaan akhir"),
  cases: t("Working through the cases", "Mengerjakan tiap kasus"),
  "sizing the frame alone": t("Sizing the frame without dampers", "Merancang rangka tanpa peredam"),
  "sizing the frame with dampers": t("Sizing the frame with dampers", "Merancang rangka dengan peredam"),
});

// How each objective is written, and its unit on the chart.
const measures = () => ({
  weight: [tonnes, 1e3, "t"],
  cost: [rupiah, 1e6, t("Rp million", "Rp juta")],
  carbon: [(value) => `${tonnes(value)} CO₂e`, 1e3, "t CO₂e"],
  drift: [ratio, 1, t("ratio", "rasio")],
});

export async function showRun(main, signal, id) {
  const [heading, offline, body] = [h("div.heading"), h("p.caution", { hidden: true }), h("div")];
  fill(main, heading, offline, body);
  let [shown, watching] = [];
  await follow(signal, async () => {
    const run = await api(`runs/${encodeURIComponent(id)}`);
    if (signal.aborted) return false;
    if (shown !== `${run.status} ${run.stop}`) showHeading(heading, run);
    shown = `${run.status} ${run.stop}`;
    if (isActive(run)) (watching ??= progressView(body))(run);
    else showOutcome(body, run);
    return isActive(run);
  }, offline);
}

function showHeading(heading, run) {
  const cancel = button(run.status === "queued" ? t("Cancel", "Batalkan") : t("Stop here", "Hentikan"),
    () => api(`runs/${run.id}/cancel`, { method: "POST" }), "danger");
  cancel.disabled = Boolean(run.stop);
  const about = [studyName(run), moment(run.created), !isActive(run) && duration(run.seconds).replaceAll(" ", "\u00a0")];
  fill(heading,
    h("div", h("h1", run.name), h("p.quiet", badge(run), " ", about.filter(Boolean).join(" · "))),
    h("div.actions",
      button(t("Edit and run again", "Ubah dan jalankan lagi"), async () => edit(await api(`runs/${run.id}/request`))),
      isActive(run) && cancel));
}

const tile = (label, value, note) => h("div", h("dt", label), h("dd", value), note && h("dd.note", note));

function progressView(body) {
  const [stage, bar, tiles, chart] = [h("h2"), h("progress"), h("dl.tiles"), h("div.chart", { hidden: true })];
  const leave = t("You may close this page: the run goes on.", "Halaman ini boleh ditutup: studi tetap berjalan.");
  const resumed = t("This run was interrupted, and has taken up where it left off.", "Studi ini sempat terputus, lalu dilanjutkan.");
  const compiling = t("The first run after installing takes longer to start.", "Studi pertama setelah pemasangan perlu waktu lebih lama untuk mulai.");
  const note = h("p.quiet");
  fill(body, h("section.card.progress", stage, bar, tiles, chart, note));
  return ({ progress, seconds, starts }) => {
    const { analyses, expected, best, objective, passes, history } = progress;
    const [written, divisor, unit] = measures()[objective ?? "weight"];
    const counted = progress.stage === "cases" ? t("Cases", "Kasus") : t("Analyses", "Analisis");
    stage.textContent = stages()[progress.stage] ?? t("Trying layouts", "Mencoba tata letak");
    note.textContent = progress.stage === "starting" && seconds > 8 ? compiling : starts > 1 ? resumed : leave;
    if (expected > analyses) Object.assign(bar, { max: expected, value: analyses });
    else bar.removeAttribute("value");
    fill(tiles,
      best !== null && tile(t("Best so far", "Terbaik sejauh ini"), written(best),
        passes ? objectives()[objective] : t("does not pass yet", "belum memenuhi")),
      tile(counted, number(analyses), expected > analyses && `${t("of about", "dari sekitar")} ${number(expected)}`),
      tile(t("Time", "Waktu"), duration(seconds)));
    chart.hidden = !history.length;
    if (history.length) drawCurve(chart, history, analyses, divisor, counted, `${objectives()[objective]} (${unit})`);
  };
}

function drawCurve(chart, history, analyses, divisor, xTitle, yTitle) {
  const points = [...history, [analyses, history.at(-1)[1]]];
  const axis = (text) => ({ title: { text }, gridcolor: "#e9edf1", zeroline: false, fixedrange: true, automargin: true });
  const curve = {
    x: points.map(([count]) => count),
    y: points.map(([, value]) => value / divisor),
    mode: "lines+markers",
    line: { shape: "hv", color: "#1f5f99", width: 2.5 },
    marker: { size: points.map((_, index) => (index === history.length ? 11 : 0)), color: "#d98a00", opacity: 1 },
    hoverinfo: "x+y",
  };
  plot(chart, [curve], {
    xaxis: { ...axis(xTitle), rangemode: "nonnegative" },
    yaxis: axis(yTitle),
    margin: { l: 10, r: 10, t: 10, b: 10 },
    separators: t(".,", ",."),
    font: { family: getComputedStyle(chart).fontFamily, color: "#5d6976" },
  });
}

function showOutcome(body, run) {
  const { summary, error, files } = run;
  const hasReport = summary && files.includes(REPORT);
  const tiles = figures().filter(([key]) => summary?.[key]).slice(0, 4);
  const stopped = summary?.interrupted
    ? `${t("Stopped early. This is the best found so far", "Dihentikan lebih awal. Inilah hasil terbaik sejauh ini")}: ${verdict(summary)[1].toLowerCase()}.`
    : !summary && !error && t("Cancelled before there was anything to show.", "Dibatalkan sebelum ada hasil.");
  purgePlots(body);
  fill(body,
    error && h("p.caution", { role: "alert" }, error.detail),
    stopped && h("p.caution", stopped),
    summary && h("section.card",
      // A report opens with its own figures.
      !hasReport && h("dl.tiles", tiles.map(([key, label, written, note]) => tile(label, written(summary[key]), note?.(summary)))),
      downloads(run, hasReport)),
    hasReport && h("iframe.report", { src: fileAddress(run, REPORT), title: t("Report", "Laporan") }));
}

function downloads(run, hasReport) {
  const link = (name, label) =>
    run.files.includes(name) && h("a.button", { href: fileAddress(run, name), download: name }, label);
  const designs = run.files.filter((name) => name.endsWith(".toml"));
  async function open(name) {
    const [saved, sent] = await Promise.all([fetch(fileAddress(run, name)), api(`runs/${run.id}/request`)]);
    // The saved design names its files without their folders.
    const files = Object.fromEntries(Object.entries(sent.files).map(([path, content]) => [path.split(/[\\/]/).at(-1), content]));
    edit({ project: (await saved.text()).replaceAll("\r\n", "\n"), files, study: "check" });
  }
  return [
    h("div.actions",
      hasReport && h("a.button.primary", { href: fileAddress(run, REPORT), target: "_blank" }, t("Open the report to print", "Buka laporan untuk dicetak")),
      link(REPORT, t("↓ Report", "↓ Laporan")),
      link("rab.xlsx", "↓ RAB (Excel)"),
      link("optimised.toml", t("↓ Optimised project", "↓ Proyek hasil optimasi")),
      h("a.button", { href: `/api/runs/${run.id}/archive`, download: "" }, t("↓ Everything (ZIP)", "↓ Semua (ZIP)")),
      designs.includes("optimised.toml") && button(t("Edit this design", "Ubah desain ini"), () => open("optimised.toml"))),
    h("details", h("summary", `${t("Each file", "Berkas satu per satu")} (${run.files.length})`),
      h("div.files", run.files.map((name) => h("span", h("a", { href: fileAddress(run, name), download: name }, name),
        designs.includes(name) && button(t("edit", "ubah"), () => open(name), "link"))))),
  ];
}

// Which keys of the project file the form shows. The rest are edited as text.

import { button, h } from "./dom.js";
import { lookUp } from "./values.js";
import { number, roles, systems, t } from "./words.js";

const NEW_FLOOR = '[[floor]]\nlevels = "top"\nslab = "120 mm"\ndead = "50 kg/m2"\nroof_live = "96 kg/m2"\n';
const NEW_BRACING = '[[bracing]]\ntype = "chevron"\nbays = ["A/1-2"]\n';
const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const numeric = { kind: "number" };

/** The form is built again only when this changes, so typing never loses its place. */
export function shapeOf(document) {
  const count = (key) => [lookUp(document, key) ?? []].flat().length;
  const groups = [lookUp(document, "group") ?? []].flat().map((group) => [group.name, group.role]);
  return JSON.stringify([["grid", "seismic", "floor", "bracing", "site.sds"].map(count), groups]);
}

/** `append(text)` adds a table to the end of the file. */
export function buildForm(fields, choices, append) {
  const onGrid = fields.value("grid") !== undefined;
  const quake = onGrid || fields.value("seismic") !== undefined;
  return [
    building(fields, onGrid),
    quake && site(fields),
    system(fields, choices, quake, onGrid, append),
    onGrid && floors(fields, append),
    onGrid && wind(fields),
    fields.value("group") && groups(fields, choices),
  ];
}

function building(fields, onGrid) {
  const sum = (key, unit) => ({ grid }) =>
    grid && `${grid[key].length} ${unit}, ${number(grid[key].reduce((a, b) => a + b), 2, 0)} m`;
  const lengths = (key, label, unit, wide) => fields.input(`grid.${key}`, label, { kind: "lengths", hint: sum(key, unit), wide });
  return fields.section("grid", t("Building", "Gedung"), h("div.fields",
    h("div.full", fields.input("name", t("Name", "Nama"))),
    onGrid ? [
      lengths("x", t("Bays along x (m)", "Bentang arah x (m)"), t("bays", "bentang"), true),
      lengths("y", t("Bays along y (m)", "Bentang arah y (m)"), t("bays", "bentang"), true),
      h("div.most", lengths("storeys", t("Storey heights from the ground up (m)", "Tinggi tingkat dari bawah (m)"), t("storeys", "tingkat"))),
      storeyCount(fields),
    ] : h("p.full.quiet", t("This project has no grid. Edit its geometry and loads in the TOML tab.",
      "Proyek ini tidak memakai grid. Ubah geometri dan bebannya pada tab TOML."))));
}

/** Storeys come and go just under the roof, and floors and groups follow. */
function storeyCount(fields) {
  let count;
  const shown = h("output");
  const step = (sign, by, label) =>
    h("button", { type: "button", "aria-label": label, onclick: () => fields.change({ storeys: (count = Math.max(1, count + by)) }) }, sign);
  const buttons = [step("−", -1, t("One storey fewer", "Kurangi satu tingkat")), step("+", 1, t("One storey more", "Tambah satu tingkat"))];
  fields.watch((facts) => {
    shown.textContent = (count = facts?.grid?.storeys.length) ?? "–";
    for (const each of buttons) each.disabled = !count;
  });
  return h("div.field", h("span", t("Storeys", "Jumlah tingkat")), h("div.stepper", buttons[0], shown, buttons[1]));
}

function site(fields) {
  const classes = {
    "": t("From the boring", "Dari log bor"),
    SA: t("SA hard rock", "SA batuan keras"),
    SB: t("SB rock", "SB batuan"),
    SC: t("SC dense soil", "SC tanah keras"),
    SD: t("SD stiff soil", "SD tanah sedang"),
    SE: t("SE soft soil", "SE tanah lunak"),
    SF: t("SF special soil", "SF tanah khusus"),
  };
  const siteClass = () => fields.value("site.class") ?? fields.value("site.site_class");
  const logged = (facts) => (fields.value("site.boring") && !siteClass() ? `${t("Class", "Kelas")} ${facts.site_class}` : "");
  return fields.section("site", t("Site", "Situs"), h("div.fields",
    fields.input("site.ss", "Ss (g)", numeric),
    fields.input("site.s1", "S1 (g)", numeric),
    fields.input("site.tl", "TL (s)", { ...numeric, placeholder: "20" }),
    fields.choice("site.risk_category", t("Risk category", "Kategori risiko"), { "": t("II, assumed", "II, dianggap"), ...same("I", "II", "III", "IV") }),
    fields.value("site.sds") && ["SDS", "SD1"].map((name) => fields.input(`site.${name.toLowerCase()}`, `${name} (g)`, { ...numeric, wide: true })),
    fields.choice("site.class", t("Site class", "Kelas situs"), classes,
      { wide: true, resolved: siteClass, changes: (value) => ({ "site.site_class": null, "site.class": value || null }) }),
    fields.input("site.boring", t("Boring log (name of its file)", "Log bor (nama berkasnya)"), { wide: true, hint: logged })));
}

function system(fields, choices, quake, onGrid, append) {
  const along = (axis, index) => fields.choice(`seismic.system.${axis}`, `${t("System along", "Sistem arah")} ${axis}`, systems(), {
    wide: true,
    resolved: (facts) => facts?.systems?.[index] ?? writtenSystem(fields, axis, index),
    changes: () => {
      const [x, y] = pair.map((field) => field.querySelector("select").value);
      const listed = Array.isArray(fields.value("seismic.system")) && x !== y;
      return { "seismic.system_x": null, "seismic.system_y": null, "seismic.system": x === y ? x : listed ? [x, y] : { x, y } };
    },
  });
  const pair = quake ? ["x", "y"].map(along) : [];
  const ends = { "": t("Rigid", "Kaku"), pinned: t("Pinned", "Sendi"), perimeter: t("Rigid on the perimeter", "Kaku di keliling") };
  return fields.section("seismic", t("System and materials", "Sistem dan material"),
    h("div.fields",
      pair,
      quake && [
        fields.choice("seismic.procedure", t("Earthquake analysis", "Analisis gempa"),
          { spectrum: t("Response spectrum", "Spektrum respons"), static: t("Equivalent static", "Statik ekuivalen") },
          { wide: true, resolved: () => fields.value("seismic.procedure") ?? "spectrum" }),
        fields.choice("seismic.edition", "SNI 1726", same(2019, 2012), { resolved: () => fields.value("seismic.edition") ?? 2019 }),
      ],
      onGrid && fields.choice("beams.ends", t("Beam ends", "Ujung balok"), ends,
        { resolved: () => (fields.value("beams.ends") === "rigid" ? "" : undefined) }),
      fields.choice("materials.steel", t("Steel", "Baja"), same(...choices.steel), { wide: true, resolved: () => fields.value("materials.steel") ?? "BJ37" }),
      fields.input("materials.concrete", t("Concrete", "Beton"), { placeholder: "25 MPa" }),
      fields.input("materials.rebar", t("Bars", "Tulangan"), { placeholder: "420 MPa" })),
    onGrid && [
      fields.place("bracing", h("div")),
      fields.each("bracing", (key, place) => bracing(fields, key, place)),
      button(t("+ Add bracing", "+ Tambah bresing"), () => append(NEW_BRACING), "link"),
    ]);
}

function writtenSystem(fields, axis, index) {
  const both = fields.value("seismic.system");
  return fields.value(`seismic.system_${axis}`) ?? (typeof both === "object" ? (both[axis] ?? both[index]) : both) ?? "";
}

function item(fields, key, title, ...children) {
  const last = fields.each(key.split(".")[0], () => 1).length === 1;
  const remove = button(t("Remove", "Hapus"), () => fields.change({ [last ? key.split(".")[0] : key]: null }), "link.danger");
  return h("div.item", fields.place(key, h("div", h("h3", title, remove))), h("div.fields", children));
}

function bracing(fields, key, place) {
  const types = { eccentric: t("Eccentric", "Eksentris"), chevron: t("Chevron", "V terbalik"), X: "X", diagonal: "Diagonal" };
  const changes = (type) => ({
    [`${key}.type`]: type,
    ...(type === "eccentric" ? { [`${key}.link`]: "0.7 m" } : { [`${key}.link`]: null, [`${key}.link_choose`]: null }),
  });
  return item(fields, key, `${t("Bracing", "Bresing")} ${place}`,
    fields.choice(`${key}.type`, t("Type", "Jenis"), types, { wide: true, changes }),
    fields.input(`${key}.storeys`, t("Storeys", "Tingkat"), { kind: "storeys", placeholder: t("all", "semua") }),
    fields.input(`${key}.link`, t("Link length", "Panjang link"), numeric),
    h("div.full", fields.input(`${key}.bays`, t("Bays", "Bentang"), {
      kind: "names",
      hint: t("A/2-3 lies on line A, between lines 2 and 3. Numbers run along x, letters along y.",
        "A/2-3 terletak pada as A, di antara as 2 dan 3. Angka searah x, huruf searah y."),
    })));
}

function floors(fields, append) {
  const floor = (key, place) => item(fields, key, `${t("Floor type", "Tipe lantai")} ${place}`,
    fields.input(`${key}.levels`, t("Levels", "Untuk lantai"), { kind: "storeys", placeholder: t("all", "semua") }),
    fields.input(`${key}.slab`, t("Slab", "Tebal pelat"), numeric),
    fields.input(`${key}.dead`, t("Added dead load", "Beban mati tambahan"), numeric),
    fields.input(`${key}.edge`, t("Outer walls", "Dinding luar"), numeric),
    fields.input(`${key}.live`, t("Live load", "Beban hidup"), numeric),
    fields.input(`${key}.roof_live`, t("Roof live load", "Beban hidup atap"), numeric),
    secondary(fields, `${key}.secondary`),
    fields.yesNo(`${key}.composite`, t("Composite", "Komposit")));
  return fields.section("floor", t("Floors and loads", "Lantai dan beban"),
    h("p.quiet", t("Give each load with its unit: 250 kg/m2, 2.4 kPa, 8 kN/m. A later type replaces an earlier one.",
      "Tulis beban dengan satuannya: 250 kg/m2, 2,4 kPa, 8 kN/m. Tipe yang lebih akhir menggantikan yang sebelumnya.")),
    fields.each("floor", floor),
    button(t("+ Add a floor type", "+ Tambah tipe lantai"), () => append(NEW_FLOOR), "link"));
}

function secondary(fields, key) {
  const options = { "": t("None", "Tidak ada") };
  for (const axis of "xy") for (const count of [1, 2, 3, 4]) options[`${count} ${axis}`] = `${count} ${t("along", "arah")} ${axis}`;
  return fields.choice(key, t("Secondary beams", "Balok anak"), options, {
    resolved: () => (fields.value(key) ? `${fields.value(`${key}.per_bay`) ?? 1} ${fields.value(`${key}.along`)}` : ""),
    changes: (value) => ({ [key]: value ? { along: value.at(-1), per_bay: parseInt(value) } : null }),
  });
}

function wind(fields) {
  const exposure = fields.choice("wind.exposure", t("Exposure", "Eksposur"), same("B", "C", "D"),
    { wide: true, resolved: () => fields.value("wind.exposure") ?? "C" });
  fields.watch(() => (exposure.querySelector("select").disabled = !fields.value("wind")));
  return fields.section("wind", t("Wind", "Angin"), h("div.fields",
    fields.input("wind.speed", t("Basic wind speed", "Kecepatan angin dasar"), {
      wide: true,
      hint: t("Such as 40 m/s. If empty, wind is not checked.", "Misalnya 40 m/s. Jika kosong, angin tidak diperiksa."),
      changes: (value) => (value ? undefined : { wind: null }),
    }),
    exposure));
}

function groups(fields, choices) {
  const [drawn, choose] = [t("Section as drawn", "Penampang rencana"), t("Choose from", "Pilih dari")];
  const row = (key) => {
    const [name, role] = [fields.value(`${key}.name`), fields.value(`${key}.role`)];
    const cell = (part, label, options) =>
      fields.input(`${key}.${part}`, `${name}: ${label}`, { ...options, bare: true, errorKey: `group.${name}.${part}` });
    return [
      h("p", h("strong", String(name)), " ", h("small", roles()[role] ?? String(role))),
      cell("section", drawn, { list: "sections" }),
      cell("choose", choose, { kind: "names", placeholder: t("locked", "terkunci") }),
    ];
  };
  return fields.section("group", t("Member groups", "Grup batang"),
    h("datalist", { id: "sections" }, choices.sections.map((value) => h("option", { value }))),
    h("div.groups", h("small", t("Group", "Grup")), h("small", drawn), h("small", choose), fields.each("group", row)));
}

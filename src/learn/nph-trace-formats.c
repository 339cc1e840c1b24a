#include "learn/nph-trace-formats.h"

#include "formats/nph-json-writer.h"
#include "learn/stepper/nph-playback.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define JSON_VERSION 1
#define MAX_KEY_CHARS 60

/* The last table */

static gboolean
has_lists (const NphTrace *trace)
{
  return nph_schemes[trace->setup.scheme].has_lists;
}

/* Of a chain, or of a second level with its gaps. */
static int
measure_list (const NphTraceState *state, int slot)
{
  int length = state->widths[slot];

  for (guint key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (state->places[key].slot == slot)
      length = MAX (length, state->places[key].depth + 1);
  return length;
}

static char *
show_key (const NphTrace *trace, guint32 key)
{
  return nph_key_display (nph_key_set_get_key_type (trace->keys),
                          nph_key_set_get (trace->keys, key), MAX_KEY_CHARS);
}

/* Returns (transfer full) the key at that place, or NULL. */
static char *
show_place (const NphTrace *trace, const NphTraceState *state, int slot, int depth)
{
  guint32 key = nph_trace_state_key_at (state, (NphPlace){ slot, depth });

  return key != NPH_NO_KEY ? show_key (trace, key) : NULL;
}

/* Text */

static void
append_steps (GString *text, const NphTrace *trace)
{
  for (guint i = 0; i < trace->n_steps; i++)
    {
      const NphStep *step = &trace->steps[i];
      const NphOperation *operation = &trace->operations[step->operation];
      g_auto (GStrv) working = g_strsplit (step->formula, "\n", -1);

      if (i == 0 || step->operation != step[-1].operation)
        {
          g_autofree char *operand = operation->kind == NPH_OPERATION_RESIZE
                                         ? g_strdup_printf ("%u", operation->n_slots)
                                         : show_key (trace, operation->key);

          g_string_append_printf (text, "\n%s %s\n", nph_operation_names[operation->kind], operand);
        }
      for (char **line = working; *line != NULL; line++)
        g_string_append_printf (text, "  %s\n", *line);
      g_string_append_printf (text, "    %s\n", step->sentence);
    }
}

static void
append_slot (GString *text, const NphTrace *trace, const NphTraceState *state, int slot, int table)
{
  int length = has_lists (trace) ? measure_list (state, slot) : 1;
  const char *link = trace->setup.scheme == NPH_SCHEME_CHAINING ? " → " : " | ";

  g_string_append_printf (text, "%4d", slot);
  for (int i = 0; i < length; i++)
    {
      g_autofree char *key = show_place (trace, state, slot, table + i);
      const char *gap = state->tombstones[slot] ? _ ("(tombstone)")
                        : has_lists (trace)     ? "·"
                                                : NULL;

      if (key != NULL || gap != NULL)
        g_string_append_printf (text, "%s%s", i == 0 ? "  " : link, key != NULL ? key : gap);
    }
  g_string_append_c (text, '\n');
}

static guint
count_probes (const NphTrace *trace)
{
  return trace->n_steps > 0 ? trace->steps[trace->n_steps - 1].total_probes : 0;
}

GBytes *
nph_trace_to_text (const NphTrace *trace)
{
  g_autofree char *setup = NULL;
  NphTraceState state;
  GString *text;

  g_return_val_if_fail (trace != NULL, NULL);

  state = nph_trace_get_state (trace, trace->n_steps);
  setup = nph_trace_setup_describe (&trace->setup);
  text = g_string_new (NULL);
  g_string_append_printf (text, "%s: %s\n", _ (nph_schemes[trace->setup.scheme].label), setup);
  append_steps (text, trace);
  for (int table = 0; table < nph_scheme_count_tables (trace->setup.scheme); table++)
    {
      g_string_append_printf (text, "\n%s\n", table == 0 ? _ ("Table") : _ ("Second table"));
      for (int slot = 0; slot < (int) state.n_slots; slot++)
        append_slot (text, trace, &state, slot, table);
    }
  g_string_append_c (text, '\n');
  g_string_append_printf (text, _ ("Probes in all: %u"), count_probes (trace));
  g_string_append_c (text, '\n');
  for (guint i = 0; i < trace->n_failed; i++)
    {
      g_autofree char *key = show_key (trace, trace->failed[i]);

      g_string_append_printf (text, _ ("Found no slot, and left out: %s"), key);
      g_string_append_c (text, '\n');
    }
  return g_string_free_to_bytes (text);
}

/* JSON */

static void
add_key (NphJson *json, const char *name, const NphTrace *trace, guint32 key)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (key != NPH_NO_KEY)
    nph_key_append (text, nph_key_set_get_key_type (trace->keys),
                    nph_key_set_get (trace->keys, key));
  nph_json_add_text (json, name, key != NPH_NO_KEY ? text->str : NULL);
}

static void
add_step (NphJson *json, const NphTrace *trace, const NphStep *step)
{
  static const char *const outcomes[] = {
    [NPH_OUTCOME_PLACED] = "placed",   [NPH_OUTCOME_FOUND] = "found",
    [NPH_OUTCOME_ABSENT] = "absent",   [NPH_OUTCOME_REMOVED] = "removed",
    [NPH_OUTCOME_RESIZED] = "resized", [NPH_OUTCOME_FAULT] = "failed",
  };
  gboolean has_slot = step->place.slot >= 0;

  nph_json_begin_object (json, NULL);
  nph_json_add_number (json, "operation", step->operation);
  nph_json_add_text (json, "action", nph_operation_names[step->kind]);
  add_key (json, "key", trace, step->key);
  nph_json_add_number (json, "slot", has_slot ? (double) step->place.slot : NAN);
  nph_json_add_number (json, "depth", has_slot ? (double) step->place.depth : NAN);
  nph_json_add_boolean (json, "probe", step->is_probe);
  nph_json_add_text (json, "outcome", outcomes[step->outcome]);
  nph_json_add_text (json, "formula", *step->formula != '\0' ? step->formula : NULL);
  nph_json_add_text (json, "text", step->sentence);
  nph_json_end_object (json);
}

static void
add_slot (NphJson *json, const NphTrace *trace, const NphTraceState *state, int slot, int table)
{
  guint32 key = nph_trace_state_key_at (state, (NphPlace){ slot, table });

  if (has_lists (trace))
    {
      nph_json_begin_array (json, NULL);
      for (int depth = 0, length = measure_list (state, slot); depth < length; depth++)
        add_key (json, NULL, trace, nph_trace_state_key_at (state, (NphPlace){ slot, depth }));
      nph_json_end_array (json);
    }
  else if (key == NPH_NO_KEY && state->tombstones[slot])
    {
      nph_json_begin_object (json, NULL);
      nph_json_add_boolean (json, "tombstone", TRUE);
      nph_json_end_object (json);
    }
  else
    add_key (json, NULL, trace, key);
}

GBytes *
nph_trace_to_json (const NphTrace *trace)
{
  NphTraceState state;
  NphJson *json;

  g_return_val_if_fail (trace != NULL, NULL);

  state = nph_trace_get_state (trace, trace->n_steps);
  json = nph_json_new ();
  nph_json_add_text (json, "format", "nph-trace");
  nph_json_add_number (json, "version", JSON_VERSION);
  nph_json_add_text (json, "method", nph_schemes[trace->setup.scheme].name);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    nph_json_add_text (json, nph_part_names[part], trace->setup.formulas[part]);
  nph_json_add_number (json, "slots", state.n_slots);
  nph_json_add_number (json, "probes", count_probes (trace));

  nph_json_begin_array (json, "steps");
  for (guint i = 0; i < trace->n_steps; i++)
    add_step (json, trace, &trace->steps[i]);
  nph_json_end_array (json);
  for (int table = 0; table < nph_scheme_count_tables (trace->setup.scheme); table++)
    {
      nph_json_begin_array (json, table == 0 ? "table" : "second_table");
      for (int slot = 0; slot < (int) state.n_slots; slot++)
        add_slot (json, trace, &state, slot, table);
      nph_json_end_array (json);
    }
  nph_json_begin_array (json, "failed");
  for (guint i = 0; i < trace->n_failed; i++)
    add_key (json, NULL, trace, trace->failed[i]);
  nph_json_end_array (json);
  return nph_json_finish (json);
}

/* TikZ. Lengths are whole numbers of half an em, about one letter, so no locale changes them. */

#define ROW_WIDTH 70
#define CELL_HEIGHT 4
#define LINK_PITCH 6

static void
append_latex (GString *text, const char *key)
{
  for (; key != NULL && *key != '\0'; key++)
    if (*key == '\\')
      g_string_append (text, "\\textbackslash{}");
    else if (*key == '~')
      g_string_append (text, "\\textasciitilde{}");
    else if (*key == '^')
      g_string_append (text, "\\textasciicircum{}");
    else if (strchr ("{}$&#_% ", *key) != NULL)
      g_string_append_printf (text, "\\%c", *key);
    else if (strchr ("-`'<>,", *key) != NULL) /* which form ligatures */
      g_string_append_printf (text, "%c\\kern0pt{}", *key);
    else
      g_string_append_c (text, *key);
}

/* Returns how far below @y the slot's last box is. */
static int
draw_slot (
    GString *text, const NphTrace *trace, const NphTraceState *state, NphPlace at, int x, int y)
{
  g_autofree char *key = has_lists (trace) ? NULL : show_place (trace, state, at.slot, at.depth);
  gboolean is_chain = trace->setup.scheme == NPH_SCHEME_CHAINING;
  gboolean is_tombstone = key == NULL && state->tombstones[at.slot];
  int length = has_lists (trace) ? measure_list (state, at.slot) : 0, drop = 0;

  g_string_append_printf (text, "  \\node[index] at (%d,%d) {%d};\n  \\node[%s] at (%d,%d) {", x,
                          y - CELL_HEIGHT / 2, at.slot, is_tombstone ? "tombstone" : "slot", x, y);
  append_latex (text, key);
  g_string_append_printf (text, "%s};\n", is_tombstone ? "$\\times$" : "");
  for (int depth = 0; depth < length; depth++)
    {
      g_autofree char *member = show_place (trace, state, at.slot, depth);
      int tail = y + drop + (depth > 0 ? CELL_HEIGHT / 2 : 0);

      drop += is_chain || depth == 0 ? LINK_PITCH : CELL_HEIGHT;
      if (is_chain || depth == 0)
        g_string_append_printf (text, "  \\draw[link] (%d,%d) -- (%d,%d);\n", x, tail, x,
                                y + drop - CELL_HEIGHT / 2);
      g_string_append_printf (text, "  \\node[member] at (%d,%d) {", x, y + drop);
      append_latex (text, member);
      g_string_append (text, "};\n");
    }
  return drop;
}

static int
measure_cell (const NphTrace *trace, const NphTraceState *state)
{
  int width = CELL_HEIGHT + 1;

  for (guint32 key = 0; key < nph_key_set_get_size (trace->keys); key++)
    if (state->places[key].slot >= 0)
      {
        g_autofree char *shown = show_key (trace, key);

        width = MAX (width, (int) g_utf8_strlen (shown, -1) * 11 / 10 + 3);
      }
  return width;
}

GBytes *
nph_trace_to_tikz (const NphTrace *trace, gboolean as_document)
{
  NphTraceState state;
  GString *text;
  int width, n_slots, n_rows, columns, y = 0;

  g_return_val_if_fail (trace != NULL, NULL);

  state = nph_trace_get_state (trace, trace->n_steps);
  width = measure_cell (trace, &state);
  n_slots = (int) state.n_slots;
  /* Books keep a small table in one row. A large one is about square, as TeX limits lengths. */
  columns = n_slots <= 20 && width < 10 ? n_slots : MAX (ROW_WIDTH / width, (int) sqrt (n_slots));
  n_rows = (n_slots + columns - 1) / columns;
  columns = (n_slots + n_rows - 1) / n_rows;

  text = g_string_new (as_document ? "\\documentclass[tikz,border=4pt]{standalone}\n"
                                     "\\begin{document}\n"
                                   : "");
  g_string_append_printf (
      text,
      "\\begin{tikzpicture}[x=0.5em, y=-0.5em,\n"
      "  slot/.style={draw, inner sep=0pt, minimum width=%d*0.5em, minimum height=2em,\n"
      "    text height=1.6ex, text depth=0.3ex, font=\\ttfamily},\n"
      "  member/.style={slot, minimum width=%d*0.5em},\n"
      "  tombstone/.style={slot, fill=black!15},\n"
      "  index/.style={above, font=\\scriptsize},\n"
      "  link/.style={-stealth}]\n",
      width, width - 1);
  for (int table = 0; table < nph_scheme_count_tables (trace->setup.scheme); table++)
    {
      if (trace->setup.scheme == NPH_SCHEME_CUCKOO)
        g_string_append_printf (text, "  \\node[left] at (%d,%d) {$T_%d$};\n", -width / 2 - 1, y,
                                table + 1);
      for (int first = 0; first < n_slots; first += columns)
        {
          int deepest = 0;

          for (int slot = first; slot < MIN (first + columns, n_slots); slot++)
            {
              int drop = draw_slot (text, trace, &state, (NphPlace){ slot, table },
                                    (slot - first) * width, y);

              deepest = MAX (deepest, drop);
            }
          y += deepest + 2 * CELL_HEIGHT;
        }
    }
  g_string_append (text, "\\end{tikzpicture}\n");
  if (as_document)
    g_string_append (text, "\\end{document}\n");
  return g_string_free_to_bytes (text);
}

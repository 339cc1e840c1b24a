#include "plot/learn/nph-stepper-chart.h"

#include "formats/nph-csv-writer.h"
#include "learn/stepper/nph-playback.h"
#include "plot/learn/nph-stepper-layout.h"
#include "plot/nph-chart-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAME_CHARS 24
/* Longer keys shrink, so that one of them doesn't make all small. */
#define ROOMY_CHARS 8

typedef struct
{
  NphChart chart;
  NphTrace *trace;
  NphTraceState state, before;
  double remaining;
  const NphStep *step; /* NULL if none shows */
  gboolean with_hand;
  GArray *marks; /* of NphPlace */
  GPtrArray *names;
  guint key_chars;
} Stepper;

static void
clear (NphChart *chart)
{
  Stepper *self = (Stepper *) chart;

  nph_trace_unref (self->trace);
  g_array_unref (self->marks);
  g_ptr_array_unref (self->names);
}

static NphStepperLayout
lay_out (const NphChart *chart, const NphCanvas *canvas)
{
  const Stepper *self = (const Stepper *) chart;

  return nph_stepper_layout (self->trace, canvas, self->key_chars, self->with_hand);
}

static void
write_in (NphCanvas *canvas,
          NphRect rect,
          double height,
          NphColour colour,
          gboolean bold,
          const char *text)
{
  double size = height / canvas->em;
  NphTextStyle style = { colour, size, bold, 0.5, 0.5, rect.width - height * 0.2, size * 0.65 };

  nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height / 2, &style, text);
}

static void
draw_empty (NphCanvas *canvas, NphRect rect, double radius)
{
  nph_canvas_fill_box (canvas, rect, radius, canvas->palette->surface, 1);
  nph_canvas_box (canvas, rect, radius);
  nph_canvas_stroke (canvas, canvas->palette->axis, 0.7, FALSE);
}

static void
draw_slot (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout, int slot)
{
  const NphPalette *palette = canvas->palette;
  NphRect head = nph_stepper_layout_head (layout, (guint) slot);
  NphRect first = nph_stepper_layout_place (layout, &self->state, (NphPlace){ slot, 0 });
  double text = layout->text, radius = text * 0.25;
  g_autofree char *number = g_strdup_printf ("%d", slot);

  draw_empty (canvas, layout->has_lists ? head : first, radius);
  head.width = text * 1.9;
  write_in (canvas, head, text * 0.85, palette->dim_text, FALSE, number);
  if (self->state.tombstones[slot])
    write_in (canvas, first, text * 1.3, palette->text, TRUE, "†");
  for (int depth = 0; depth < self->state.widths[slot]; depth++)
    draw_empty (canvas, nph_stepper_layout_place (layout, &self->state, (NphPlace){ slot, depth }),
                radius);
}

static NphColour
step_colour (const NphStep *step, const NphPalette *palette)
{
  gboolean is_good = step->outcome == NPH_OUTCOME_PLACED || step->outcome == NPH_OUTCOME_FOUND;

  return is_good ? palette->success : palette->highlight;
}

static void
draw_chip (NphCanvas *canvas, NphRect rect, double text, NphColour fill, const char *name)
{
  nph_canvas_fill_box (canvas, rect, text * 0.25, fill, 1);
  write_in (canvas, rect, text, nph_colour_ink (fill), FALSE, name);
}

static void
draw_key (const Stepper *self,
          NphCanvas *canvas,
          const NphStepperLayout *layout,
          guint32 key,
          gboolean is_active)
{
  const NphPalette *palette = canvas->palette;
  NphPlace place = self->state.places[key], old = self->before.places[key];
  double share = self->remaining * self->remaining * (3 - 2 * self->remaining);
  gboolean is_dark = nph_colour_ink (palette->background) == 0xffffff;
  NphRect rect, from;

  if (place.slot == NPH_SLOT_NONE || (place.slot == NPH_SLOT_HAND && !self->with_hand))
    return;
  rect = nph_stepper_layout_place (layout, &self->state, place);
  if (place.slot >= 0 && self->trace->setup.scheme == NPH_SCHEME_CHAINING)
    {
      nph_canvas_arrow_head (canvas, rect.x - layout->text * 0.08, rect.y + rect.height / 2, 0,
                             layout->text * 0.5);
      nph_canvas_fill (canvas, palette->dim_text, 1);
    }
  from = nph_stepper_layout_place (layout, &self->before, old);
  rect.x += (from.x - rect.x) * share;
  rect.y += (from.y - rect.y) * share;
  rect.width += (from.width - rect.width) * share;
  rect.height += (from.height - rect.height) * share;
  draw_chip (
      canvas, rect, place.slot < 0 ? rect.height * 0.6 : fmin (layout->text, rect.height * 0.8),
      is_active ? palette->primary
                : nph_colour_mix (palette->background, palette->primary, is_dark ? 0.45 : 0.28),
      self->names->pdata[key]);
}

static void
draw_hand (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout)
{
  NphOperation operation = self->trace->operations[self->step->operation];
  guint32 held = nph_trace_state_key_at (&self->state, (NphPlace){ NPH_SLOT_HAND, 0 });
  NphRect hand = layout->hand;
  double text = hand.height * 0.6;
  NphTextStyle style = { canvas->palette->text, text / canvas->em, TRUE, 1, 0.5 };

  nph_canvas_text (canvas, hand.x - text / 2, hand.y + hand.height / 2, &style,
                   held != NPH_NO_KEY && held != operation.key
                       ? _ ("Move")
                       : nph_operation_label (operation.kind));
  nph_canvas_box (canvas, hand, text * 0.25);
  nph_canvas_stroke (canvas, canvas->palette->primary, 1.2, TRUE);
  if (held == NPH_NO_KEY)
    write_in (canvas, hand, text, canvas->palette->text, FALSE, self->names->pdata[operation.key]);
}

/* The box of a probe. In a scheme with lists, that is the slot itself until it has an entry. */
static NphRect
target (const Stepper *self, const NphStepperLayout *layout, NphPlace place)
{
  if (layout->has_lists &&
      (place.depth < 0 || (place.depth >= self->state.widths[place.slot] &&
                           nph_trace_state_key_at (&self->state, place) == NPH_NO_KEY)))
    return nph_stepper_layout_head (layout, (guint) place.slot);
  return nph_stepper_layout_place (layout, &self->state, place);
}

static void
draw_marks (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout)
{
  double radius = fmax (layout->text * (layout->has_lists ? 0.45 : 0.56), canvas->em * 0.45);

  for (guint i = 0; i < self->marks->len; i++)
    {
      NphPlace place = g_array_index (self->marks, NphPlace, i);
      NphRect rect = target (self, layout, place);
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      double x = rect.x + rect.width - radius * (layout->has_lists ? 0.3 : 1);
      double y = rect.y + radius * (layout->has_lists ? 0.5 : -0.8);

      for (guint j = 0; j < i; j++)
        if (g_array_index (self->marks, NphPlace, j).slot == place.slot &&
            g_array_index (self->marks, NphPlace, j).depth == place.depth)
          x = fmax (x - 2 * radius, rect.x + radius);
      nph_canvas_circle (canvas, x, y, radius);
      nph_canvas_fill (canvas, canvas->palette->highlight, 1);
      write_in (canvas, (NphRect){ x - radius, y - radius, 2 * radius, 2 * radius }, radius * 1.4,
                nph_colour_ink (canvas->palette->highlight), TRUE, number);
    }
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const Stepper *self = (const Stepper *) chart;
  const NphStep *step = self->step;
  NphStepperLayout layout = lay_out (chart, canvas);

  for (guint slot = 0; slot < self->trace->setup.n_slots; slot++)
    draw_slot (self, canvas, &layout, (int) slot);
  if (step != NULL)
    draw_hand (self, canvas, &layout);
  for (guint32 key = 0; key < self->names->len; key++)
    if (step == NULL || key != step->key)
      draw_key (self, canvas, &layout, key, self->state.places[key].slot == NPH_SLOT_HAND);
  if (step != NULL)
    draw_key (self, canvas, &layout, step->key, TRUE);
  if (step != NULL && step->place.slot >= 0)
    {
      NphPlace place = step->place;

      if (self->trace->setup.scheme == NPH_SCHEME_FKS && step->probes == 1)
        place.depth = -1;
      nph_canvas_box (canvas, nph_rect_inset (target (self, &layout, place), -1),
                      layout.text * 0.3);
      nph_canvas_stroke (canvas, step_colour (step, canvas->palette), 3, FALSE);
    }
  draw_marks (self, canvas, &layout);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const Stepper *self = (const Stepper *) chart;
  GString *lines = g_string_new (NULL);
  int slot = (int) item;

  for (guint32 key = 0; key < self->names->len; key++)
    if (self->state.places[key].slot == slot)
      nph_lines_add (lines, _ ("Slot %d holds “%s”"), slot, (char *) self->names->pdata[key]);
  if (lines->len == 0)
    nph_lines_add (lines,
                   self->state.tombstones[slot] ? _ ("Slot %d has a tombstone")
                                                : _ ("Slot %d is empty"),
                   slot);
  return g_string_free (lines, FALSE);
}

static char *
summarise (const NphChart *chart)
{
  const Stepper *self = (const Stepper *) chart;

  return self->step != NULL ? g_strdup (self->step->sentence)
                            : nph_trace_setup_describe (&self->trace->setup);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const Stepper *self = (const Stepper *) chart;

  nph_chart_csv_header (csv, (const char *const[]){ "key", "slot", "depth", NULL });
  for (guint32 key = 0; key < self->names->len; key++)
    if (self->state.places[key].slot >= 0)
      {
        nph_csv_add_text (csv, self->names->pdata[key]);
        nph_csv_add_number (csv, self->state.places[key].slot);
        nph_csv_add_number (csv, self->state.places[key].depth);
        nph_csv_end_row (csv);
      }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  for (guint slot = 0; slot < chart->n_items; slot++)
    if (nph_rect_contains (nph_stepper_layout_slot (&layout, slot), x, y))
      return slot;
  return NPH_NO_ITEM;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  return nph_stepper_layout_slot (&layout, (guint) item);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return (NphPick){ NPH_PICK_SLOT, (guint32) item,
                    nph_trace_state_key_at (&((const Stepper *) chart)->state,
                                            (NphPlace){ (int) item, 0 }) };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  if (item == NPH_NO_ITEM)
    return 0;
  return item +
         (layout.has_lists ? (NphItem) dx * layout.rows + dy : (NphItem) dy * layout.columns + dx);
}

static const NphChartClass stepper_class = {
  .title = N_ ("Table"),
  .clear = clear,
  .draw = draw,
  .summarise = summarise,
  .write_csv = write_csv,
  .item_at = item_at,
  .locate = locate,
  .describe = describe,
  .pick = pick,
  .move = move,
};

static void
mark_probes (Stepper *self)
{
  const NphStep *first = self->step;

  while (first > self->trace->steps && first[-1].operation == first->operation)
    first--;
  for (; first <= self->step; first++)
    if (first->is_probe && first->place.slot >= 0)
      {
        NphPlace place = first->place;

        /* The first probe of FKS reads the slot, not its second level. */
        if (self->trace->setup.scheme == NPH_SCHEME_FKS && first->probes == 1)
          place.depth = -1;
        g_array_append_val (self->marks, place);
      }
}

NphChart *
nph_stepper_chart_new (NphTrace *trace, const NphStepperView *view)
{
  Stepper *self;

  g_return_val_if_fail (trace != NULL && view != NULL, NULL);

  self = nph_chart_alloc (&stepper_class, sizeof (Stepper), trace->setup.n_slots);
  self->chart.title = _ (nph_schemes[trace->setup.scheme].label);
  self->trace = nph_trace_ref (trace);
  self->state = self->before = nph_trace_state_empty ();
  nph_trace_state_seek (&self->state, trace, view->position);
  self->remaining = CLAMP (view->remaining, 0, 1);
  if (self->remaining > 0)
    nph_trace_state_seek (&self->before, view->from != NULL ? view->from : trace,
                          view->from_position);
  self->with_hand = !view->table_only;
  if (self->with_hand && self->state.position > 0)
    self->step = &trace->steps[self->state.position - 1];

  self->names = g_ptr_array_new_with_free_func (g_free);
  self->key_chars = 4;
  for (guint32 key = 0; key < nph_key_set_get_size (trace->keys); key++)
    {
      char *name = nph_key_display (nph_key_set_get_key_type (trace->keys),
                                    nph_key_set_get (trace->keys, key), NAME_CHARS);
      guint length = (guint) g_utf8_strlen (name, -1);

      self->key_chars = CLAMP (length, self->key_chars, ROOMY_CHARS);
      g_ptr_array_add (self->names, name);
    }

  self->marks = g_array_new (FALSE, FALSE, sizeof (NphPlace));
  for (guint i = 0; i < view->n_marks; i++)
    if (view->marks[i] < trace->setup.n_slots)
      g_array_append_vals (self->marks, &(NphPlace){ (int) view->marks[i], -1 }, 1);
  if (view->n_marks == 0 && self->step != NULL)
    mark_probes (self);
  return &self->chart;
}

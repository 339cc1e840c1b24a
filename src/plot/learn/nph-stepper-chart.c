#include "plot/learn/nph-stepper-chart.h"

#include "formats/nph-csv-writer.h"
#include "learn/stepper/nph-playback.h"
#include "plot/learn/nph-stepper-layout.h"
#include "plot/nph-chart-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A longer key is drawn smaller, so that it doesn't shrink the others. */
#define ROOMY_CHARS 8
/* In pixels. Smaller text is a smudge, and a thousand of them take long to draw. */
#define MIN_TEXT 3.5

typedef struct
{
  NphChart chart;
  NphTrace *trace;
  NphTraceState state, before;
  double remaining;
  const NphStep *step; /* NULL if none shows */
  NphStepperShape shape;
  GArray *marks; /* of NphPlace */
} Stepper;

static void
clear (NphChart *chart)
{
  Stepper *self = (Stepper *) chart;

  nph_trace_unref (self->trace);
  g_array_unref (self->marks);
}

static NphStepperLayout
lay_out (const NphChart *chart, const NphCanvas *canvas)
{
  const Stepper *self = (const Stepper *) chart;

  return nph_stepper_layout (self->trace, canvas, &self->shape);
}

static gboolean
has_queue (const NphTraceState *state)
{
  for (guint key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (state->places[key].slot == NPH_SLOT_WAITING)
      return TRUE;
  return FALSE;
}

/* The slot of @item. Its depth is its table. */
static NphPlace
place_of (const Stepper *self, NphItem item)
{
  return (NphPlace){ (int) (item % self->shape.n_slots), (int) (item / self->shape.n_slots) };
}

static NphRect
slot_rect (const Stepper *self, const NphStepperLayout *layout, NphItem item)
{
  NphPlace place = place_of (self, item);

  return nph_stepper_layout_slot (layout, (guint) place.depth, (guint) place.slot);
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

  if (height >= MIN_TEXT)
    nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height / 2, &style, text);
}

static void
draw_empty (NphCanvas *canvas, NphRect rect)
{
  nph_canvas_fill_box (canvas, rect, 0, canvas->palette->surface, 1);
  nph_canvas_box (canvas, rect, 0);
  nph_canvas_stroke (canvas, canvas->palette->dim_text, 0.8, FALSE);
}

static void
draw_slot (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout, NphPlace place)
{
  NphRect head = nph_stepper_layout_head (layout, (guint) place.depth, (guint) place.slot);
  NphRect box = layout->has_lists ? head : nph_stepper_layout_place (layout, &self->state, place);
  g_autofree char *number = g_strdup_printf ("%d", place.slot);

  draw_empty (canvas, box);
  write_in (canvas, head, layout->text * 0.8, canvas->palette->dim_text, FALSE, number);
  if (self->state.tombstones[place.slot])
    write_in (canvas, box, layout->text * 1.2, canvas->palette->text, TRUE, "†");
  for (place.depth = 0; place.depth < self->state.widths[place.slot]; place.depth++)
    draw_empty (canvas, nph_stepper_layout_place (layout, &self->state, place));
}

static void
draw_tables (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout)
{
  for (NphItem item = 0; item < self->chart.n_items; item++)
    {
      NphRect rect = slot_rect (self, layout, item);

      if (nph_rect_clip (&rect, layout->space.area))
        draw_slot (self, canvas, layout, place_of (self, item));
    }
  for (int table = 0; self->shape.n_tables > 1 && table < 2; table++)
    {
      NphRect rect = nph_stepper_layout_place (layout, &self->state, (NphPlace){ 0, table });

      if (layout->in_rows)
        rect = (NphRect){ rect.x - layout->text * 2, rect.y, layout->text * 2, rect.height };
      else
        rect.y -= rect.height;
      write_in (canvas, rect, layout->text, canvas->palette->text, TRUE, table == 0 ? "T₁" : "T₂");
    }
}

/* The arrow that leads to a key of a chain. */
static void
draw_link (NphCanvas *canvas, const NphStepperLayout *layout, NphRect key)
{
  double length = layout->text * NPH_STEPPER_LINK, head = length * 0.55;
  double dx = layout->in_rows ? 0 : 1, dy = 1 - dx;
  double x = key.x + dy * key.width / 2, y = key.y + dx * key.height / 2;

  cairo_move_to (canvas->cr, x - dx * length, y - dy * length);
  cairo_line_to (canvas->cr, x - dx * head / 2, y - dy * head / 2);
  nph_canvas_stroke (canvas, canvas->palette->dim_text, 1, FALSE);
  nph_canvas_arrow_head (canvas, x, y, dy * G_PI_2, head, canvas->palette->dim_text);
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

/* @origin is the layout that the key moves from: a table that grows is laid out anew. */
static void
draw_key (const Stepper *self,
          NphCanvas *canvas,
          const NphStepperLayout *layout,
          const NphStepperLayout *origin,
          guint32 key)
{
  const NphPalette *palette = canvas->palette;
  NphPlace place = self->state.places[key], old = self->before.places[key];
  double share = self->remaining * self->remaining * (3 - 2 * self->remaining);
  gboolean is_dark = nph_colour_ink (palette->background) == 0xffffff;
  gboolean is_active =
      place.slot == NPH_SLOT_HAND || (self->step != NULL && key == self->step->key);
  gboolean is_clipped = place.slot >= 0 && (share == 0 || old.slot >= 0);
  NphRect rect, from;

  if (place.slot == NPH_SLOT_NONE || (place.slot < 0 && !self->shape.with_hand))
    return;
  nph_canvas_push_clip (canvas, is_clipped ? nph_rect_inset (layout->space.area, -3)
                                           : (NphRect){ 0, 0, canvas->width, canvas->height });
  rect = nph_stepper_layout_place (layout, &self->state, place);
  if (place.slot >= 0 && self->trace->setup.scheme == NPH_SCHEME_CHAINING)
    draw_link (canvas, layout, rect);
  from = nph_stepper_layout_place (origin, &self->before, old);
  rect.x += (from.x - rect.x) * share;
  rect.y += (from.y - rect.y) * share;
  rect.width += (from.width - rect.width) * share;
  rect.height += (from.height - rect.height) * share;
  if (place.slot >= 0 && self->trace->setup.scheme != NPH_SCHEME_CHAINING)
    rect = nph_rect_inset (rect, fmin (layout->text, rect.width) * 0.1);
  draw_chip (
      canvas, rect, place.slot < 0 ? rect.height * 0.62 : fmin (layout->text, rect.height * 0.8),
      is_active ? palette->primary
                : nph_colour_mix (palette->background, palette->primary, is_dark ? 0.45 : 0.28),
      self->trace->names[key]);
  cairo_restore (canvas->cr);
}

static void
write_before (NphCanvas *canvas, NphRect rect, gboolean bold, const char *text)
{
  double size = rect.height * 0.6 / canvas->em, x = rect.x - rect.height * 0.3;
  NphTextStyle style = { canvas->palette->text, size, bold, 1, 0.5, x, size * 0.65 };

  nph_canvas_text (canvas, x, rect.y + rect.height / 2, &style, text);
}

static void
draw_hand (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout)
{
  guint32 key = self->trace->operations[self->step->operation].key;
  guint32 held = nph_trace_state_key_at (&self->state, (NphPlace){ NPH_SLOT_HAND, 0 });
  NphRect hand = layout->hand;
  const char *label = nph_operation_label (self->step->kind);

  if (self->step->kind == NPH_OPERATION_RESIZE)
    {
      key = self->step->key;
      label = _ ("Rehash");
    }
  else if (held != NPH_NO_KEY && held != key)
    label = self->shape.n_tables > 1 ? _ ("Evicted") : _ ("Move");
  write_before (canvas, hand, TRUE, label);
  nph_canvas_box (canvas, hand, hand.height * 0.15);
  nph_canvas_stroke (canvas, canvas->palette->primary, 1.2, TRUE);
  if (held == NPH_NO_KEY && key != NPH_NO_KEY)
    write_in (canvas, hand, hand.height * 0.6, canvas->palette->text, FALSE,
              self->trace->names[key]);
  if (has_queue (&self->state))
    write_before (canvas, layout->queue, FALSE, _ ("Waiting"));
}

/* Where @step looks. The first probe of FKS reads the slot, not its second level. */
static NphPlace
probed_place (const Stepper *self, const NphStep *step)
{
  if (self->trace->setup.scheme == NPH_SCHEME_FKS && step->probes == 1)
    return (NphPlace){ step->place.slot, -1 };
  return step->place;
}

/* The box of a probe. In a scheme with lists, that is the slot itself until it has an entry. */
static NphRect
target (const Stepper *self, const NphStepperLayout *layout, NphPlace place)
{
  if (layout->has_lists &&
      (place.depth < 0 || (place.depth >= self->state.widths[place.slot] &&
                           nph_trace_state_key_at (&self->state, place) == NPH_NO_KEY)))
    return nph_stepper_layout_head (layout, 0, (guint) place.slot);
  return nph_stepper_layout_place (layout, &self->state, place);
}

/* Probes are numbered under a row, beside a column, and on the corners of a list's keys. */
static void
draw_marks (const Stepper *self, NphCanvas *canvas, const NphStepperLayout *layout)
{
  double radius = fmax (layout->text * (layout->has_lists ? 0.42 : 0.52), canvas->em * 0.45);

  for (guint i = 0; i < self->marks->len; i++)
    {
      NphPlace place = g_array_index (self->marks, NphPlace, i);
      NphRect rect = target (self, layout, place);
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      double x = rect.x + rect.width, y = rect.y + radius * 0.5;
      guint n_before = 0, n_here = 0;

      for (guint j = 0; j < self->marks->len; j++)
        if (g_array_index (self->marks, NphPlace, j).slot == place.slot &&
            g_array_index (self->marks, NphPlace, j).depth == place.depth)
          {
            n_before += j < i;
            n_here++;
          }
      if (layout->has_lists)
        x -= radius * 0.3;
      else if (layout->in_rows)
        {
          x -= rect.width / 2;
          y = rect.y + rect.height + radius * 1.25;
        }
      else
        {
          x += radius * 1.25;
          y = rect.y + rect.height / 2;
        }
      x += (n_before - (n_here - 1) / 2.0) * fmin (2 * radius, rect.width / n_here);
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
  NphStepperLayout layout = lay_out (chart, canvas), origin = layout;
  NphRect room = nph_rect_inset (layout.space.area, -3);

  if (self->remaining > 0 && self->before.n_slots != self->shape.n_slots)
    {
      NphStepperShape shape = self->shape;

      shape.n_slots = self->before.n_slots;
      shape.with_queue = has_queue (&self->before);
      origin = nph_stepper_layout (self->trace, canvas, &shape);
    }
  nph_canvas_push_clip (canvas, room);
  draw_tables (self, canvas, &layout);
  cairo_restore (canvas->cr);
  if (step != NULL)
    draw_hand (self, canvas, &layout);
  for (guint32 key = 0; self->trace->names[key] != NULL; key++)
    if (step == NULL || key != step->key)
      draw_key (self, canvas, &layout, &origin, key);
  if (step != NULL && step->key != NPH_NO_KEY)
    draw_key (self, canvas, &layout, &origin, step->key);

  nph_canvas_push_clip (canvas, room);
  if (step != NULL && step->place.slot >= 0)
    {
      nph_canvas_box (canvas, target (self, &layout, probed_place (self, step)), layout.text * 0.1);
      nph_canvas_stroke (canvas, step_colour (step, canvas->palette), 3, FALSE);
    }
  draw_marks (self, canvas, &layout);
  cairo_restore (canvas->cr);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const Stepper *self = (const Stepper *) chart;
  GString *lines = g_string_new (NULL);
  NphPlace place = place_of (self, item);
  int slot = place.slot,
      end = self->shape.n_tables > 1 ? place.depth + 1 : (int) self->trace->max_depth;
  gboolean is_empty = TRUE;

  if (self->shape.n_tables > 1)
    nph_lines_add (lines, _ ("Table %d"), place.depth + 1);
  for (; place.depth < end; place.depth++)
    {
      guint32 key = nph_trace_state_key_at (&self->state, place);

      if (key != NPH_NO_KEY)
        nph_lines_add (lines, _ ("Slot %d holds “%s”"), slot, self->trace->names[key]);
      is_empty &= key == NPH_NO_KEY;
    }
  if (is_empty)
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

  g_string_append (csv, "key,slot,depth\n");
  for (guint32 key = 0; self->trace->names[key] != NULL; key++)
    if (self->state.places[key].slot >= 0)
      {
        nph_csv_add_text (csv, self->trace->names[key]);
        nph_csv_add_number (csv, self->state.places[key].slot);
        nph_csv_add_number (csv, self->state.places[key].depth);
        nph_csv_end_row (csv);
      }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  for (NphItem item = 0; item < chart->n_items && nph_rect_contains (layout.space.area, x, y);
       item++)
    if (nph_rect_contains (slot_rect ((const Stepper *) chart, &layout, item), x, y))
      return item;
  return NPH_NO_ITEM;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  return slot_rect ((const Stepper *) chart, &layout, item);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const Stepper *self = (const Stepper *) chart;

  return (NphPick){ NPH_PICK_SLOT, (guint32) item,
                    nph_trace_state_key_at (&self->state, place_of (self, item)) };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  NphStepperLayout layout = lay_out (chart, canvas);

  if (item == NPH_NO_ITEM)
    return 0;
  return item +
         (layout.in_rows ? (NphItem) dy * layout.columns + dx : (NphItem) dx * layout.rows + dy);
}

static NphZoomSpace
zoom_space (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return lay_out (chart, canvas).space;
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
  .zoom_space = zoom_space,
};

static void
mark_probes (Stepper *self)
{
  const NphStep *first = self->step;

  /* Each key that is rehashed has probes of its own. */
  while (first > self->trace->steps && first[-1].operation == first->operation &&
         first[-1].kind == first->kind && first[-1].outcome == NPH_OUTCOME_NONE)
    first--;
  for (; first <= self->step; first++)
    if (first->is_probe && first->place.slot >= 0)
      {
        NphPlace place = probed_place (self, first);

        g_array_append_val (self->marks, place);
      }
}

NphChart *
nph_stepper_chart_new (NphTrace *trace, const NphStepperView *view)
{
  Stepper *self;

  g_return_val_if_fail (trace != NULL && view != NULL, NULL);

  self = nph_chart_alloc (&stepper_class, sizeof (Stepper), 0);
  self->chart.title = _ (nph_schemes[trace->setup.scheme].label);
  self->trace = nph_trace_ref (trace);
  self->state = nph_trace_get_state (trace, view->position);
  self->before = nph_trace_state_empty ();
  self->remaining = CLAMP (view->remaining, 0, 1);
  if (self->remaining > 0)
    nph_trace_state_seek (&self->before, view->from != NULL ? view->from : trace,
                          view->from_position);
  if (!view->table_only && self->state.position > 0)
    self->step = &trace->steps[self->state.position - 1];
  self->shape = (NphStepperShape){
    .n_tables = nph_scheme_count_tables (trace->setup.scheme),
    .n_slots = self->state.n_slots,
    .key_chars = 2,
    .with_hand = !view->table_only,
    .with_queue = self->step != NULL && self->step->kind == NPH_OPERATION_RESIZE,
    .zoom = fmax (view->zoom, 1),
  };
  self->chart.n_items = self->shape.n_tables * self->shape.n_slots;

  for (char **name = trace->names; *name != NULL; name++)
    self->shape.key_chars =
        CLAMP ((guint) g_utf8_strlen (*name, -1), self->shape.key_chars, ROOMY_CHARS);

  self->marks = g_array_new (FALSE, FALSE, sizeof (NphPlace));
  if (self->step != NULL)
    mark_probes (self);
  return &self->chart;
}

NphItem
nph_stepper_chart_get_current (const NphChart *chart)
{
  const Stepper *self = (const Stepper *) chart;

  g_return_val_if_fail (chart != NULL && chart->klass == &stepper_class, NPH_NO_ITEM);

  if (self->step == NULL || self->step->place.slot < 0)
    return NPH_NO_ITEM;
  return self->step->place.slot +
         (self->shape.n_tables > 1 && self->step->place.depth > 0 ? self->shape.n_slots : 0);
}

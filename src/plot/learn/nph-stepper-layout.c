#include "plot/learn/nph-stepper-layout.h"

#include <math.h>

/* In heights of the text. */
#define LETTER_WIDTH 0.6
#define BOX_HEIGHT 1.7
#define NUMBER_HEIGHT 1.2
#define MARK_ROOM 1.3
#define LINK NPH_STEPPER_LINK
#define TITLE_ROOM 2.0
/* An empty place in a second level, as a share of a key's width. */
#define GAP_SHARE 0.25
/* In em: the smallest text that is worth keeping a table in one line for, and the largest. */
#define LEGIBLE 0.75
#define LARGEST 1.8

/* The length, in keys, of the longest list or second level. */
static double
list_units (const NphTrace *trace)
{
  double keys = trace->setup.scheme == NPH_SCHEME_FKS ? sqrt (trace->max_depth) : trace->max_depth;

  return keys + (trace->max_depth - keys) * GAP_SHARE;
}

/* The size of all of a slot, in heights of the text. */
static NphPoint
slot_size (const NphStepperLayout *self, const NphStepperShape *shape)
{
  double key = fmax (shape->key_chars * LETTER_WIDTH + 1.1, self->number_width);
  double units = list_units (self->trace);

  if (self->has_lists)
    return self->in_rows
               ? (NphPoint){ key + 0.3, BOX_HEIGHT + units * (BOX_HEIGHT + LINK) + 0.4 }
               : (NphPoint){ self->number_width + units * (key + LINK) + LINK, BOX_HEIGHT };
  return self->in_rows ? (NphPoint){ key, NUMBER_HEIGHT + BOX_HEIGHT + MARK_ROOM }
                       : (NphPoint){ self->number_width + key + MARK_ROOM, BOX_HEIGHT };
}

/* Returns @self with each table in so many rows, or columns, and the largest text that fits. */
static NphStepperLayout
arrange (NphStepperLayout self, const NphStepperShape *shape, gboolean in_rows, guint n_lines)
{
  guint length = (shape->n_slots + n_lines - 1) / n_lines;
  double title = shape->n_tables > 1 ? TITLE_ROOM : 0;
  NphPoint size;

  self.in_rows = in_rows;
  self.columns = in_rows ? length : n_lines;
  self.rows = in_rows ? n_lines : length;
  size = slot_size (&self, shape);
  size.x = in_rows ? size.x * length + title : size.x * n_lines * shape->n_tables;
  size.y = in_rows ? size.y * n_lines * shape->n_tables : size.y * length + title;
  self.text = fmin (self.space.area.width / size.x, self.space.area.height / size.y);
  return self;
}

static NphStepperLayout
choose (NphStepperLayout self, const NphStepperShape *shape, double legible)
{
  gboolean may_be_row = self.trace->setup.scheme != NPH_SCHEME_FKS;
  NphStepperLayout best = arrange (self, shape, FALSE, 1), line = arrange (self, shape, TRUE, 1);

  /* In a wide room a row that can be read stays one, so that it doesn't turn at every change. */
  if (!self.has_lists && self.space.area.width > self.space.area.height && line.text >= legible)
    return line;
  line = best = may_be_row && line.text >= best.text ? line : best;
  if (line.text >= legible)
    return line;
  for (guint n_lines = 2; n_lines <= shape->n_slots; n_lines++)
    {
      NphStepperLayout wrapped = arrange (self, shape, !self.has_lists, n_lines);

      if (wrapped.text > best.text)
        best = wrapped;
    }
  return best.text > line.text * 1.15 ? best : line;
}

static void
apply_viewport (NphStepperLayout *self, NphViewport viewport)
{
  NphViewport view = nph_viewport_resolve (viewport, &self->space);
  NphRect room = self->space.area;

  self->area = (NphRect){ room.x + (self->area.x - room.x - view.x * room.width) / view.span,
                          room.y + (self->area.y - room.y - view.y * room.height) / view.span,
                          self->area.width / view.span, self->area.height / view.span };
  self->apart = (NphPoint){ self->apart.x / view.span, self->apart.y / view.span };
  self->pitch_x /= view.span;
  self->pitch_y /= view.span;
  self->text /= view.span;
}

NphStepperLayout
nph_stepper_layout (const NphTrace *trace, const NphCanvas *canvas, const NphStepperShape *shape)
{
  double em = canvas->em * shape->zoom;
  double band = shape->with_hand ? fmin (em * 2.2, canvas->height * 0.25) : 0;
  double top = band * (shape->with_queue ? 1.8 : 1), key = shape->key_chars * LETTER_WIDTH + 1.5;
  NphRect room = nph_rect_inset ((NphRect){ 0, top, canvas->width, canvas->height - top }, 3);
  NphStepperLayout self = {
    .trace = trace,
    .has_lists = nph_schemes[trace->setup.scheme].has_lists,
    .space = { room, 1, 1, TRUE },
    .number_width = (floor (log10 (MAX (shape->n_slots, 11) - 1)) + 1) * LETTER_WIDTH + 0.8,
  };
  guint across, down;
  NphPoint size, title = { 0 };

  self = choose (self, shape, em * LEGIBLE);
  self.text = CLAMP (self.text, 0.1, em * LARGEST);
  size = slot_size (&self, shape);
  across = self.in_rows ? 1 : shape->n_tables;
  down = self.in_rows ? shape->n_tables : 1;
  if (shape->n_tables > 1)
    *(self.in_rows ? &title.x : &title.y) = self.text * TITLE_ROOM;
  self.pitch_x = fmin ((room.width - title.x) / (self.columns * across), self.text * size.x * 1.25);
  self.pitch_y = self.text * size.y;
  self.area.width = self.pitch_x * self.columns;
  self.area.height = self.pitch_y * self.rows;
  self.area.x = room.x + (room.width + title.x - self.area.width * across) / 2;
  self.area.y = room.y + (room.height + title.y - self.area.height * down) / 2;
  self.apart = self.in_rows ? (NphPoint){ 0, self.area.height } : (NphPoint){ self.area.width, 0 };
  self.hand = (NphRect){ canvas->width / 2, band * 0.08,
                         fmin (band * 0.5 * key, canvas->width / 2 - 2), band * 0.8 };
  self.queue =
      (NphRect){ fmin (band * 3, canvas->width / 3), band * 1.05, band * 0.4 * key, band * 0.65 };
  self.space.min_span = fmin (self.text / (em * 4), 0.5);
  apply_viewport (&self, canvas->viewport);
  return self;
}

NphRect
nph_stepper_layout_slot (const NphStepperLayout *self, guint table, guint slot)
{
  guint column = self->in_rows ? slot % self->columns : slot / self->rows;
  guint row = self->in_rows ? slot / self->columns : slot % self->rows;

  return (NphRect){ self->area.x + table * self->apart.x + column * self->pitch_x,
                    self->area.y + table * self->apart.y + row * self->pitch_y, self->pitch_x,
                    self->pitch_y };
}

NphRect
nph_stepper_layout_head (const NphStepperLayout *self, guint table, guint slot)
{
  NphRect rect = nph_stepper_layout_slot (self, table, slot);

  if (self->in_rows)
    rect.height = self->text * (self->has_lists ? BOX_HEIGHT : NUMBER_HEIGHT);
  else
    rect.width = self->text * self->number_width;
  return rect;
}

/* The box at @place in a list that runs to the right. In FKS, empty places are narrow. */
static NphRect
place_beside (const NphStepperLayout *self, const NphTraceState *state, NphPlace place)
{
  NphRect head = nph_stepper_layout_head (self, 0, (guint) place.slot);
  double unit = (self->pitch_x - head.width - self->text * LINK) / list_units (self->trace);
  NphRect rect = { head.x + head.width + self->text * LINK, head.y + self->text * 0.1,
                   unit - self->text * LINK, head.height - self->text * 0.2 };

  if (self->trace->setup.scheme != NPH_SCHEME_FKS)
    {
      rect.x += unit * place.depth;
      return rect;
    }
  rect.x -= self->text * LINK / 2;
  rect.width = 0;
  for (int depth = 0; depth <= place.depth; depth++)
    {
      guint32 key = nph_trace_state_key_at (state, (NphPlace){ place.slot, depth });

      rect.x += rect.width;
      rect.width = unit * (key == NPH_NO_KEY ? GAP_SHARE : 1);
    }
  return rect;
}

/* The queue moves up as keys leave it. */
static NphRect
place_in_queue (const NphStepperLayout *self, const NphTraceState *state, int turn)
{
  NphRect rect = self->queue;

  for (guint key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (state->places[key].slot == NPH_SLOT_WAITING && state->places[key].depth < turn)
      rect.x += rect.width + rect.height * 0.15;
  return rect;
}

NphRect
nph_stepper_layout_place (const NphStepperLayout *self, const NphTraceState *state, NphPlace place)
{
  double text = self->text;
  NphRect head;

  if (place.slot == NPH_SLOT_WAITING)
    return place_in_queue (self, state, place.depth);
  if (place.slot < 0)
    return self->hand;
  if (self->has_lists && !self->in_rows)
    return place_beside (self, state, place);
  head = nph_stepper_layout_head (self, self->has_lists ? 0 : (guint) MAX (place.depth, 0),
                                  (guint) place.slot);
  if (self->has_lists)
    return (NphRect){ head.x + text * 0.15, head.y + (place.depth + 1) * text * (BOX_HEIGHT + LINK),
                      head.width - text * 0.3, text * BOX_HEIGHT };
  if (self->in_rows)
    return (NphRect){ head.x, head.y + head.height, head.width, text * BOX_HEIGHT };
  return (NphRect){ head.x + head.width, head.y, self->pitch_x - head.width - text * MARK_ROOM,
                    head.height };
}

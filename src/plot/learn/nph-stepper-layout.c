#include "plot/learn/nph-stepper-layout.h"

#include <math.h>

/* In heights of the text. */
#define LETTER_WIDTH 0.58
#define HEAD_WIDTH 2.2
#define LIST_HEIGHT 1.6
#define CELL_HEIGHT 3.0
/* An empty place in a second level, as a share of a key's width. */
#define GAP_SHARE 0.25

/* The width, in keys, of the longest list or second level. */
static double
list_units (const NphTrace *trace)
{
  double keys = trace->setup.scheme == NPH_SCHEME_FKS ? sqrt (trace->max_depth) : trace->max_depth;

  return keys + (trace->max_depth - keys) * GAP_SHARE;
}

NphStepperLayout
nph_stepper_layout (const NphTrace *trace,
                    const NphCanvas *canvas,
                    guint key_chars,
                    gboolean with_hand)
{
  NphStepperLayout self = {
    .trace = trace, .has_lists = nph_schemes[trace->setup.scheme].has_lists, .columns = 1, .rows = 1
  };
  double band = with_hand ? CLAMP (canvas->height * 0.11, canvas->em * 2, canvas->em * 3.6) : 0;
  double key_width = key_chars * LETTER_WIDTH + 1.1;
  double width = self.has_lists ? HEAD_WIDTH + list_units (trace) * (key_width + 0.6) : key_width;
  double height = self.has_lists ? LIST_HEIGHT : CELL_HEIGHT;
  NphRect room = nph_rect_inset ((NphRect){ 0, band, canvas->width, canvas->height - band }, 2);
  guint n_slots = trace->setup.n_slots;

  for (guint columns = 1; columns <= n_slots; columns++)
    {
      guint rows = (n_slots + columns - 1) / columns;
      double text = fmin (room.width / columns / width, room.height / rows / height);

      if (text > self.text)
        {
          self.text = text;
          self.columns = columns;
          self.rows = rows;
        }
    }
  self.text = CLAMP (self.text, 1, canvas->em * 2.4);
  self.pitch_x = fmin (room.width / self.columns, self.text * width * 1.5);
  self.pitch_y = fmin (room.height / self.rows, self.text * height * 1.3);
  self.area.width = self.pitch_x * self.columns;
  self.area.height = self.pitch_y * self.rows;
  self.area.x = room.x + (room.width - self.area.width) / 2;
  self.area.y = room.y + (room.height - self.area.height) / 2;
  self.hand = (NphRect){ canvas->width / 2, band * 0.08,
                         fmin (band * 0.5 * (key_width + 1), canvas->width / 2 - 2), band * 0.8 };
  return self;
}

NphRect
nph_stepper_layout_slot (const NphStepperLayout *self, guint slot)
{
  guint column = self->has_lists ? slot / self->rows : slot % self->columns;
  guint row = self->has_lists ? slot % self->rows : slot / self->columns;

  return nph_rect_inset ((NphRect){ self->area.x + column * self->pitch_x,
                                    self->area.y + row * self->pitch_y, self->pitch_x,
                                    self->pitch_y },
                         self->text * 0.1);
}

NphRect
nph_stepper_layout_head (const NphStepperLayout *self, guint slot)
{
  NphRect rect = nph_stepper_layout_slot (self, slot);

  if (self->has_lists)
    rect.width = self->text * (HEAD_WIDTH - 0.3);
  else
    rect.height *= 0.4;
  return rect;
}

static double
units_before (const NphTraceState *state, NphPlace place, double gap)
{
  int n_keys = 0;

  for (guint key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    n_keys += state->places[key].slot == place.slot && state->places[key].depth < place.depth;
  return n_keys + (place.depth - n_keys) * gap;
}

NphRect
nph_stepper_layout_place (const NphStepperLayout *self, const NphTraceState *state, NphPlace place)
{
  gboolean is_fks = self->trace->setup.scheme == NPH_SCHEME_FKS;
  NphRect rect, head;
  double unit, link;

  if (place.slot < 0)
    return self->hand;
  rect = nph_stepper_layout_slot (self, (guint) place.slot);
  head = nph_stepper_layout_head (self, (guint) place.slot);
  if (!self->has_lists)
    return (NphRect){ rect.x, rect.y + head.height, rect.width, rect.height - head.height };

  unit = (rect.width - head.width - self->text * 0.6) / list_units (self->trace);
  link = self->text * (is_fks ? 0.1 : 0.6);
  rect.x += head.width + self->text * (is_fks ? 0.5 : 0.6);
  rect.x += unit * units_before (state, place, is_fks ? GAP_SHARE : 1);
  rect.width =
      unit * (is_fks && nph_trace_state_key_at (state, place) == NPH_NO_KEY ? GAP_SHARE : 1) - link;
  return rect;
}

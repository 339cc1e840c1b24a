#include "plot/nph-scale.h"

#include <math.h>

/* Keeps a tick that rounding puts a hair outside the scale. */
#define SLACK 1e-9

static double
warp (const NphScale *self, double value)
{
  return self->logarithmic ? log10 (value) : value;
}

double
nph_scale_position (const NphScale *self, double value)
{
  double low = warp (self, self->low);
  double range = warp (self, self->high) - low;
  double share = range != 0 ? (warp (self, value) - low) / range : 0.5;

  return self->start + share * (self->end - self->start);
}

double
nph_scale_value (const NphScale *self, double position)
{
  double low = warp (self, self->low);
  double length = self->end - self->start;
  double share = length != 0 ? (position - self->start) / length : 0;
  double value = low + share * (warp (self, self->high) - low);

  return self->logarithmic ? pow (10, value) : value;
}

double
nph_round_step (double least)
{
  double power = pow (10, floor (log10 (least)));
  double factor = least / power - SLACK;

  if (factor <= 1)
    return power;
  if (factor <= 2)
    return 2 * power;
  return factor <= 5 ? 5 * power : 10 * power;
}

NphTicks
nph_scale_ticks (const NphScale *self, double spacing, gboolean whole)
{
  g_return_val_if_fail (self != NULL, (NphTicks){ 0 });

  NphTicks ticks = { 0 };
  double low = warp (self, self->low);
  double high = warp (self, self->high);
  double intervals = fmin (fmax (fabs (self->end - self->start) / spacing, 1), NPH_MAX_TICKS - 1);
  double step, first;

  if (!isfinite (high - low) || high <= low)
    return ticks;

  step = self->logarithmic ? ceil ((high - low) / intervals)
                           : nph_round_step ((high - low) / intervals);
  if (whole)
    step = fmax (step, 1);
  first = ceil (low / step - SLACK);
  while (ticks.count < NPH_MAX_TICKS && first + ticks.count <= high / step + SLACK)
    {
      double value = (first + ticks.count) * step;

      ticks.values[ticks.count++] = self->logarithmic ? pow (10, value) : value;
    }
  ticks.decimals = (int) fmax (self->logarithmic ? -first * step : ceil (-log10 (step) - SLACK), 0);
  return ticks;
}

const char *
nph_axis_format (char buffer[NPH_COUNT_SIZE], double value, int decimals)
{
  if (decimals == 0 && value >= 0)
    return nph_format_count (buffer, (guint64) llround (value));
  return nph_format_real (buffer, value, decimals);
}

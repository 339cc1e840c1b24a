#include "core/table/nph-size.h"

gboolean
nph_is_prime (guint32 number)
{
  if (number % 2 == 0)
    return number == 2;
  for (guint32 divisor = 3; divisor <= number / divisor; divisor += 2)
    if (number % divisor == 0)
      return FALSE;
  return number > 1;
}

guint32
nph_size_for_fill (guint32 n_keys, double fill)
{
  g_return_val_if_fail (fill > 0 && fill <= 1, 0);

  /* One under the quotient, in case it was rounded up. */
  double first = MAX (n_keys + 1.0, n_keys / fill - 1);

  if (first > NPH_MAX_SLOTS)
    return 0;
  for (guint32 size = (guint32) first; size <= NPH_MAX_SLOTS; size++)
    if ((double) n_keys / size <= fill && nph_is_prime (size))
      return size;
  return 0;
}

guint32
nph_size_for_budget (guint32 max_slots)
{
  guint32 size = MIN (max_slots, NPH_MAX_SLOTS);

  while (size > 0 && !nph_is_prime (size))
    size--;
  return size;
}

/* The thresholds of cuckoo hashing with 2, 3, … choices, and round fills safely below them. */
static const struct
{
  double threshold;
  double safe;
} fills[] = { { 0.5, 0.45 },    { 0.9179, 0.9 },  { 0.9767, 0.97 },
              { 0.9924, 0.99 }, { 0.9973, 0.99 }, { 0.999, 0.99 } };

guint32
nph_size_lowest_bound (guint32 n_keys, guint32 n_slots)
{
  guint32 row = 0;

  while (row < G_N_ELEMENTS (fills) && (double) n_keys / n_slots > fills[row].threshold)
    row++;
  return row + 2;
}

double
nph_size_safe_fill (guint32 bound)
{
  return fills[CLAMP (bound, 2, G_N_ELEMENTS (fills) + 1) - 2].safe;
}

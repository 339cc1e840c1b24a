/* The 32 bits of k. Each activates stepper.flip with its number, from 0 for the lowest. */
#pragma once

#include <gtk/gtk.h>

#define NPH_TYPE_STEPPER_BITS (nph_stepper_bits_get_type ())
G_DECLARE_FINAL_TYPE (NphStepperBits, nph_stepper_bits, NPH, STEPPER_BITS, GtkBox)

void nph_stepper_bits_show (NphStepperBits *self, guint32 k);

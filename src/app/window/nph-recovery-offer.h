#pragma once

#include "app/window/nph-window.h"

/* Offers back, in a dialog over @window, whatever work a crash has left behind. */
void nph_recovery_offer (NphWindow *window);

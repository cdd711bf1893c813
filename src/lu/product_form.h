/* The product form of the inverse (Dantzig and Orchard-Hays 1954). L and U stay as they were made,
 * and each exchange adds a factor: the identity with one column replaced by the solved entering
 * one. */
#pragma once

#include "lu/lu.h"

/* `scratch` has room for a column. */
bool product_form_append(Etas *etas, Lu *lu, Index position, const Vector *column, Packed *scratch);

/* The first follows FTRAN with L and U, and the second precedes BTRAN. */
void product_form_ftran(const Etas *etas, Lu *lu, Vector *v);
void product_form_btran(const Etas *etas, Lu *lu, Vector *v);

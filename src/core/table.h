/* Lists of expressions, tables keyed by them, and the memo of one public call. */
#ifndef DSOLVE_CORE_TABLE_H
#define DSOLVE_CORE_TABLE_H

#include "core/context.h"

/* Two copies of one List share their storage: push to one of them only, or use list_copy. */
void push(List *list, Expr e);
void push_new(List *list, Expr e); /* unless it is there already */
void push_all(List *list, List more);
int index_of(List list, Expr e); /* -1 if absent */

/* A list over existing storage. Pushing to it copies first. */
static inline List list_view(const Expr *items, int count) { return (List){(Expr *)items, count, 0}; }

/* LIST(a, b, c) lives as long as the enclosing block; use list_copy to keep it. */
#define LIST(...) list_view((Expr[]){__VA_ARGS__}, (int)(sizeof((Expr[]){__VA_ARGS__}) / sizeof(Expr)))
List list_copy(List list);

/* A stable sort. */
void sort_exprs(List list, int (*order)(Expr, Expr));

/* A hash table in scope memory. It may grow inside inner scopes. */
typedef struct Table Table;
Table *table_new(Context *cx);
const void *table_get(const Table *table, Expr key); /* NULL if absent */
void table_set(Table *table, Expr key, const void *value);

/* Results remembered until the public call ends. `tag` is the address of any static object of the
 * caller's; `second` may be NULL. Entries made under other assumptions are not seen. */
Expr memo_get(const void *tag, Expr first, Expr second);
Expr memo_set(const void *tag, Expr first, Expr second, Expr result);
void memo_release(Context *cx);

#endif

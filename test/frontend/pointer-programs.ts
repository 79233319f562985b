/** As in `programs.ts`, with pointers and the layout of memory as their subject. */
export const POINTER_PROGRAMS: Record<string, string> = {
  "pointers that change their object": `static int even[5], odd[7], lone;
    static int *const starts[] = { even, odd + 2, &lone, 0 };
    int f(uint8_t a, int x) {
      int local = 3, *p = starts[a & 3], *q = a & 4 ? &local : even + 1, **which = a & 8 ? &p : &q;
      if (!p) p = q;
      **which += x;
      if (p == starts[1]) p[a % 5] ^= 1, p += 2;
      return *p * 3 + *q + local + lone + odd[a % 7] + (p == q) + 2 * (p != &lone) + (p == odd + 4 ? p - odd : 0);
    }`,
  "a tree in a pool": `struct node { struct node *side[2], *up; int8_t key; };
    int f(const int8_t keys[7], uint8_t path) {
      struct node pool[7], *root = 0;
      for (int i = 0; i < 7; i++) {
        struct node **at = &root, *up = 0;
        while (*at) up = *at, at = &up->side[keys[i] > up->key];
        *(*at = pool + i) = (struct node){ .up = up, .key = keys[i] };
      }
      struct node *n = root;
      while (n->side[path & 1]) n = n->side[path & 1], path >>= 1;
      return n->key * 100 + (n - pool) + (n->up ? n->up->key * 7 : 0);
    }`,
  "objects that point to each other from reset": `struct ring { const struct ring *next; const char *name; };
    extern const struct ring b;
    static const struct ring a = { &b, "first" }, self = { &self, "loop" };
    const struct ring b = { &a, &"a second"[2] };
    int f(uint8_t n) { const struct ring *r = n & 8 ? &self : &a; while (n-- & 3) r = r->next; return r->name[n & 3]; }`,
  "integers that hold addresses from reset": `static int16_t row[4] = { 1, 2, 3, 4 }, lone = 9;
    static int twice(int x) { return 2 * x; }
    static uintptr_t at = (uintptr_t)&row[1], code = (uintptr_t)twice;
    static const intptr_t others[] = { (intptr_t)&lone, 4 + (intptr_t)row, (intptr_t)&row[3] - 6, (intptr_t)row + -0 };
    int f(uint8_t a) {
      int old = (*(int16_t *)at)++;
      at = others[a & 3];
      return ((int (*)(int))code)(old) + (at == (uintptr_t)row);
    }`,
  "a port's address that is an integer only for a cast": `struct pair { int x, y; };
    int f(uint8_t a, struct pair *p) {
      int row[20] = { 0 }, *to[2] = { row + 17, (int *)(uintptr_t)&p->y };
      return ++*to[a & 1] + p->x + row[17];
    }`,
  unions: `union word { uint32_t all; int16_t half[2]; struct { uint8_t low : 3, mid : 7; uint16_t top; } bits; };
    struct tagged { char tag; union { int64_t wide; uint8_t bytes[12]; }; };
    static union word kept[3] = { { 0x01020304 }, { .half = { -2, 5 } }, { .bits.mid = 99 } };
    int64_t f(uint32_t a, uint8_t b) {
      union word w = { a }, *p = &kept[b % 3];
      struct tagged t = { 1, { .bytes = { 9, 8, [11] = 7 } } };
      union { float real; uint32_t bits; } pun = { -0.0f * 3 };
      w.half[b & 1] += p->bits.mid; p->bits.low = b; p->bits.top ^= w.half[0]; kept[b >> 7] = w;
      t.bytes[b % 12] += b;
      return w.all + p->all + t.wide + t.bytes[11] + t.tag + sizeof t + pun.bits;
    }`,
  "layouts with packing, alignment and bit-fields": `#include <stddef.h>
    #include <string.h>
    struct __attribute__((packed)) tight { char c; uint64_t big : 41; int16_t s; int n : 9; };
    #pragma pack(push, 2)
    struct two { char c; int64_t l; unsigned a : 30, b : 5; };
    #pragma pack(pop)
    struct loose { char c; int a : 20, b : 20, : 0; char d; _Alignas(16) short e; int g __attribute__((packed)); char rest[]; };
    uint64_t f(const uint8_t in[32], uint8_t out[32], uint8_t at) {
      struct tight t; struct two w; struct loose l;
      memcpy(&t, in + at % 20, sizeof t); memcpy(&w, in, sizeof w); memcpy(&l, in, sizeof l);
      ((struct tight *)(out + (at & 15)))->big = t.big + 1;
      ((struct tight *)(out + 20))->n = w.b;
      return t.big + t.s + t.n + w.l + w.a + l.a + l.b + l.d + l.e + l.g
        + sizeof t * 3 + sizeof w * 5 + sizeof l * 7 + offsetof(struct loose, rest[1]) + (size_t)&((struct two *)0)->l;
    }`,
  "casts between a struct and its members": `#include <stddef.h>
    struct base { int kind; };
    struct derived { struct base base; short x, y, z; };
    struct holder { int before; struct base inner; };
    static int size(struct base *b) { return b->kind ? ((struct derived *)b)->y : -1; }
    int f(uint8_t a, short v) {
      struct derived d = { { a & 1 }, v, v + 1, v + 2 }, e = d;
      struct holder h[2] = { { 5, { 6 } }, { v, { 8 } } };
      struct base *b = &h[a >> 7].inner;
      short *row = &e.x;
      return size((struct base *)&d) + row[a % 3] + ((struct holder *)((char *)b - offsetof(struct holder, inner)))->before
        + ((void *)&d == (void *)&d.base) + ((char *)&d.z - (char *)&d) + *(int *)&d;
    }`,
  "the ends of arrays in an array of structs": `#include <string.h>
    struct row { char key[4], value[6]; };
    static struct row rows[2] = { { "abc", "defgh" }, { "abc", "defgx" } }, plain[2], one = { "abc", "defgx" };
    int f(uint8_t a, uint32_t n) {
      char *p = a & 1 ? plain[a >> 7].key : plain[a >> 7].value, *end = p + (a & 1 ? 4 : 6), *q = rows[a >> 7].key;
      return (end - p) + 8 * ((uintptr_t)(q + 4) - (uintptr_t)q) + 64 * (p + n > end) + 128 * !memcmp(q, one.key, 10);
    }`,
  "a null pointer that measures": `static long encode(char *out, unsigned n) { char *p = out; for (unsigned i = 0; i < n; i++, p++) if (out) *p = i; return p - out; }
    static int last(const char *d, unsigned n) { const char *end = d + n; return d ? end[-1] : 5; }
    int f(uint8_t a) { char text[8]; __uint128_t wide = (__uint128_t)a << 70; return encode(0, a & 7) + 8 * encode(text, 3) + last(0, a) + last(text, 3) + (wide >> 69); }`,
  "initialisers that read their own object": `struct box { int w, h, n; struct box *self; };
    int f(uint8_t a) { struct box b = { .w = a & 7, .h = 2, .n = b.w * b.h, &b }; return b.self->n; }`,
  "pointers as integers": `static uint32_t words[6] = { 1, 2, 3, 4, 5, 6 }, other[2];
    static int call(int (*g)(void *), void *cookie) { return g(cookie); }
    static int twice(void *cookie) { return (int)(intptr_t)cookie * 2; }
    int f(uint8_t a, int x) {
      uintptr_t at = (uintptr_t)((a & 64 ? (char *)words : (char *)other) + (a & 3));
      uint32_t *aligned = (uint32_t *)((at + 3) & ~(uintptr_t)3);
      union { void *p; uintptr_t n; } u = { words + 1 };
      *aligned += x; u.n += 4;
      return (at & 3) + words[1] + other[0] + *(uint32_t *)u.p + call(twice, (void *)(intptr_t)x);
    }`,
  "copies of any length": `#include <string.h>
    struct item { int16_t *at; uint8_t a; int32_t b[2]; };
    static void wipe(void *start, size_t n) { for (volatile uint8_t *p = start; n--;) *p++ = 0; }
    int f(uint32_t words[40], uint8_t n, uint8_t m) {
      static int16_t shorts[50];
      static struct item items[4], spare[4];
      uint8_t bytes[sizeof(struct item)];
      memcpy(shorts, words, n % 101);
      memmove(shorts + m % 10, shorts + n % 10, (m % 40) * sizeof *shorts);
      memset((char *)words + (m & 7), n, m % 30);
      items[n & 3] = (struct item){ shorts + m % 50, m, { n, -n } };
      memcpy(spare, items, (m % 5) * sizeof *items);
      struct item one = items[n & 3], two;
      memcpy(bytes, &one, sizeof one); memcpy(&two, bytes, sizeof two);
      int seen = *two.at + two.b[1];
      wipe(&two, sizeof two);
      return seen + shorts[n % 50] + spare[m & 3].a + (spare[1].at ? *spare[1].at : 0) + !two.at + (memcmp(words, shorts, m % 9) > 0);
    }`,
  "ports that are seen at other widths": `void f(uint8_t bytes[16], uint32_t words[4], uint32_t *one, uint8_t at) {
      uint32_t v = ((uint32_t *)bytes)[at & 3];
      ((uint16_t *)bytes)[at >> 5] = ((uint8_t *)words)[at & 15] * 259;
      ((uint8_t *)words)[at >> 4] = v >> 9;
      *(uint64_t *)(words + 2) += v;
      ((uint8_t *)one)[at & 3] ^= 1;
    }`,
  "long initialisers of locals": `static int kept = 5;
    int f(uint8_t a) {
      struct { int *p; short v[40]; } s = { &kept, { [3] = a, [0 ... 38] = 7, [5] = a, 9 } };
      int grid[3][20] = { { [0 ... 19] = 1 }, { a, [2 ... 19] = 2 }, [0] = { 4 }, [1] = { [1] = -a } };
      s.v[a % 40]++;
      return *s.p + s.v[a % 7] * 3 + s.v[39] + grid[a % 3][a % 20] * 11 + grid[1][a & 1];
    }`,
  strings: `#include <ctype.h>
    #include <string.h>
    static const char *const names[] = { "alpha", "Beta 2", "", "al" };
    int f(uint8_t a, uint8_t c) {
      char text[24], padded[8];
      strcat(strcpy(text, names[a & 3]), names[a >> 6]);
      strncpy(padded, text, sizeof padded);
      const char *found = strchr(text, 'a' + (a >> 2 & 1)), *last = strrchr(text, 'a'), *part = strstr(text, "al");
      int classes = !!isalnum(c) + 2 * !!isspace(c) + 4 * !!ispunct(c) + 8 * !!isxdigit(c) + 16 * !!isupper(c) + 32 * !!iscntrl(c);
      return strlen(text) + 32 * (strcmp(text, "alpha") < 0) + 64 * !strncmp(text, "alp", 3) + (found ? found - text : 9) * 128
        + (last ? last - text : 0) + (part != 0) + padded[7] + classes * 4096 + toupper(c) * 3 + tolower(c);
    }`,
};

/** As in `programs.ts`, with jumps and calls as their subject. */
export const CONTROL_PROGRAMS: Record<string, string> = {
  goto: `int f(uint8_t a, uint8_t b) {
      int k = 1, s = 0;
      if (a & 1) goto middle;
      k = 2;
      for (int rounds = 0; rounds < 0; rounds++) {
      back:
        s += k * 10;
      middle:
        s += ({ if (b == 7) goto out; b & 3; });
        if (s < a) { k++; goto back; }
        goto next;
      }
    next:
      while (1) { for (int i = 0; i < 9; i++) if (++s % 7 == i + 3) goto out; }
    out:
      return s * 16 + k;
    }`,
  "case labels inside a loop": `int f(const uint8_t in[16], uint8_t count) {
      int s = 0, n = count % 16 + 1, rounds = (n + 3) / 4;
      switch (n % 4) {
        case 0: do { s = s * 3 + *in++;
        case 3: s += *in++;
        case 2: if (s & 1) { case 9: s ^= *in++; } else in++;
        case 1: s -= *in++;
        } while (--rounds > 0);
      }
      return s;
    }`,
  "old-style definitions": `static scale(v, by, to) char by; unsigned char v; int *to; { if (!v) return 0; *to += v * by; return v; }
    static const limit = 90;
    int later();
    int f(int a, int b) { register r = 0; int s = 1; r = scale(a, b, &s); return r + s + later(a, limit); }
    later(x, y) { return x % y; }`,
  "pointers to functions": `typedef int (*op)(int, int);
    static int add(int a, int b) { return a + b; }
    static int sub(int a, int b) { return a - b; }
    struct ops { op run; const struct ops *inner; };
    static int outer(int a, int b);
    static const struct ops plain = { &sub, 0 }, wrapped = { outer, &plain };
    static int outer(int a, int b) { return plain.run(b, a) * 2; }
    static int fold(int g(int, int), const int *v, int n) { int s = 0; while (n--) s = (*g)(s, v[n]); return s; }
    static op pick(int which) { return which ? add : sub; }
    int f(uint8_t a, const int v[3]) {
      static op last = add;
      void *erased = (void *)last;
      struct ops copy = a & 2 ? plain : wrapped;
      last = pick(a & 1);
      return fold(last, v, 3) + copy.run(a, 5) + ((op)erased)(1, 2) + (last == add) + (copy.inner != 0);
    }`,
  recursion: `static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    static int odd(unsigned n);
    static int even(unsigned n) { return n == 0 || odd(n - 1); }
    static int odd(unsigned n) { return n != 0 && even(n - 1); }
    static void sort(int8_t *v, int from, int to) {
      int8_t merged[8];
      int mid = (from + to) / 2;
      if (to - from < 2) return;
      sort(v, from, mid); sort(v, mid, to);
      for (int i = from, j = mid, k = from; k < to; k++) merged[k] = j == to || (i < mid && v[i] < v[j]) ? v[i++] : v[j++];
      for (int k = from; k < to; k++) v[k] = merged[k];
    }
    static unsigned gcd(unsigned a, unsigned b) {
    #pragma recursion depth=14
      return b ? gcd(b, a % b) : a;
    }
    int f(uint8_t a, uint8_t b, int8_t v[8]) { sort(v, 0, 8); return fib(a % 12) * 2 + even(b & 7) + gcd(a, b) * 1000; }`,
  "shared functions": `typedef struct { int16_t lo, hi; } span;
    static int calls, table[4];
    __attribute__((noinline)) static span widen(span s, int *by, int n) {
      for (int i = 0; i < n; i++) s.lo -= by[i], s.hi += by[i]++;
      calls++;
      return s;
    }
    static int *next(int *p) {
    #pragma HLS inline off
      return p + (++calls & 1);
    }
    int f(int16_t a, int given[4], int *out) {
      int own[4] = { a, 1, 2, 3 }, before = calls;
      span s = widen((span){ a, a }, given, 4);
      *out = s.lo;
      for (int i = 0; i < 3; i++) s = widen(widen(s, next(own), 2), table, i);
      return s.lo * 3 + s.hi + *next(table) + *out + calls - before + widen(s, own, a & 3).hi;
    }`,
  "idioms of libraries": `#include <assert.h>
    #include <ctype.h>
    #include <errno.h>
    #include <stdarg.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    static void *(*const volatile wipe)(void *, int, size_t) = memset;
    static void trace(const char *format, ...) { va_list rest; va_start(rest, format); if (!format) vfprintf(stderr, format, rest); va_end(rest); }
    static int order(const void *a, const void *b) { return *(const short *)a - *(const short *)b; }
    static int nine() { return 9; }
    static int (*const table[])(int) = { toupper, (int (*)(int))nine };
    int f(short v[6], uint8_t a) {
      char text[] = " -120x";
      short key = v[2];
      assert(++a || strlen(text));
      trace("%d %f", a++, a * 0.5);
      __asm__ __volatile__("" : : "r"(v) : "memory");
      errno = a & 3 ?: 77;
      qsort(v, 6, sizeof *v, order);
      wipe(text + 3 + (a & 1), 0, 1);
    #if __BYTE_ORDER == __BIG_ENDIAN
      return 0;
    #endif
      return errno + atoi(text) + (*(short *)bsearch(&key, v, 6, 2, order) == key) + __builtin_ffs(a) + table[a & 1](a) + (fputc(' ', stderr) == ' ');
    }`,
  "lengths that are parameters": `static int trace(int n, int m[n][n]) { int d[n], s = 0; for (int i = 0; i < n; i++) d[i] = m[i][i]; while (n--) s += d[n]; return s + sizeof d; }
    static int through(int n, int *cells) { return trace(n, (void *)cells); }
    int f(int cells[9]) { return through(3, cells) * 5 + through(2, cells); }`,
  "floating constants in unrolled loops": `int f(int a) {
      static const double weights[] = { [0 ... 2] = 0.25, 1.5 };
      double scale = 1;
      #pragma GCC unroll 4
      for (int i = 0; i < 4; i++) { scale *= -1.5; a += a * (int)(scale * weights[i] * 8); }
      return a;
    }`,
};

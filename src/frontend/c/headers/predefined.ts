// What a program can ask about its compiler. The answers are those of gcc 12 on x86-64 Linux, which checks the results.
import { INTEGER_PREDEFINED } from "./integers.js";
import { constants, defines, words } from "./text.js";

/** The prefix of its macros, the bits of its significand, its greatest exponent, and the suffix of its literals. */
const FLOATING_TYPES = [
  ["FLT", 24, 128, "F"],
  ["DBL", 53, 1024, ""],
  ["LDBL", 64, 16384, "L"],
] as const;

export const FLOATING_FACTS: Readonly<Record<string, string | number>> = Object.fromEntries(
  FLOATING_TYPES.flatMap(([prefix, bits, greatest, suffix]) => {
    const [least, decimal] = [3 - greatest, Math.log10(2)];
    return Object.entries({
      MANT_DIG: bits,
      DIG: Math.floor((bits - 1) * decimal),
      DECIMAL_DIG: Math.ceil(1 + bits * decimal),
      MIN_EXP: `(${least})`,
      MAX_EXP: greatest,
      MIN_10_EXP: `(${Math.ceil((least - 1) * decimal)})`,
      MAX_10_EXP: Math.floor(greatest * decimal),
      MAX: `0x${((1n << BigInt(bits)) - 1n).toString(16)}p${greatest - bits}${suffix}`,
      MIN: `0x1p${least - 1}${suffix}`,
      EPSILON: `0x1p${1 - bits}${suffix}`,
      DENORM_MIN: `0x1p${least - bits}${suffix}`,
      HAS_DENORM: 1,
    }).map(([fact, value]) => [`${prefix}_${fact}`, value]);
  }),
);

// The processor's macros (__x86_64__, __amd64__, __SSE2__, __MMX__) and those of gcc's atomics stay undefined:
// programs use them to choose assembly or intrinsics over portable C. So do `linux` and `unix`, which are ordinary names.
export const PREDEFINED = [
  defines({ __int128_t: "__int128", __uint128_t: "unsigned __int128" }),
  constants(`__CSTEP__=1 __SYNTHESIS__=1
    __STDC__=1 __STDC_VERSION__=201710L __STDC_HOSTED__=1 __STDC_UTF_16__=1 __STDC_UTF_32__=1 __STDC_IEC_559__=1
    __STDC_NO_ATOMICS__=1 __STDC_NO_COMPLEX__=1 __STDC_NO_THREADS__=1
    __GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0 __GNUC_STDC_INLINE__=1 __VERSION__="12.2.0"
    __linux__=1 __linux=1 __gnu_linux__=1 __unix__=1 __unix=1 __ELF__=1 __LP64__=1 _LP64=1
    __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
    __BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__ __FLOAT_WORD_ORDER__=__ORDER_LITTLE_ENDIAN__
    __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 __SIZEOF_LONG__=8 __SIZEOF_LONG_LONG__=8 __SIZEOF_INT128__=16
    __SIZEOF_POINTER__=8 __SIZEOF_SIZE_T__=8 __SIZEOF_PTRDIFF_T__=8 __SIZEOF_WCHAR_T__=4 __SIZEOF_WINT_T__=4
    __SIZEOF_FLOAT__=4 __SIZEOF_DOUBLE__=8 __SIZEOF_LONG_DOUBLE__=16 __BIGGEST_ALIGNMENT__=16
    __FLT_RADIX__=2 __FLT_EVAL_METHOD__=0 __DECIMAL_DIG__=21 __FINITE_MATH_ONLY__=0`),
  // A fixed time, so that the same source always gives the same hardware.
  defines({ __DATE__: '"Jan  1 1970"', __TIME__: '"00:00:00"', __TIMESTAMP__: '"Thu Jan  1 00:00:00 1970"' }),
  INTEGER_PREDEFINED,
  ...Object.entries(FLOATING_FACTS).map(([name, value]) => defines({ [`__${name}__`]: value })),
].join("");

/** Those that are honoured or change no result. For the others, a program should take its portable path. */
const ATTRIBUTES = new Set(
  words(`aligned alloc_size always_inline artificial cold const deprecated fallthrough flatten format format_arg hot leaf
    malloc may_alias no_sanitize no_sanitize_address noclone noinline nonnull nonstring noreturn nothrow packed pure
    returns_nonnull sentinel unused used visibility warn_unused_result`),
);

export function hasAttribute(name: string): boolean {
  return ATTRIBUTES.has(name.replace(/^__(.*)__$/, "$1"));
}

/** Only those that become hardware. */
export function hasBuiltin(name: string): boolean {
  return /^__builtin_((popcount|parity|clz|ctz)l{0,2}|l{0,2}abs|bswap(16|32|64)|expect|offsetof|mem(cpy|set|move|cmp)|(add|sub|mul)_overflow|unreachable|constant_p)$/.test(
    name,
  );
}

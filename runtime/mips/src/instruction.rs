//! The instruction set: one table, from which encoding, decoding and printing all follow.

use std::fmt;

/// One of `$0` to `$31`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(u8);

impl Register {
    /// `$0`, which always reads 0.
    pub const ZERO: Self = Self(0);
    /// `$1`: the first integer, or the address of the array.
    pub const FIRST: Self = Self(1);
    /// `$2`: the second integer, or the length of the array.
    pub const SECOND: Self = Self(2);
    /// `$3`, where a program leaves its result.
    pub const RESULT: Self = Self(3);
    /// `$30`, the stack pointer.
    pub const STACK: Self = Self(30);
    /// `$31`, where `jalr` leaves the return address.
    pub const RETURN: Self = Self(31);

    /// The register of this number, if it is below 32.
    pub const fn new(number: u32) -> Option<Self> {
        if number < 32 { Some(Self(number as u8)) } else { None }
    }

    /// From 0 to 31.
    pub const fn number(self) -> u32 {
        self.0 as u32
    }

    /// `$0` to `$31`, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..32).map(Self)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "${}", self.0)
    }
}

/// Where the register fields start.
const S: u32 = 21;
const T: u32 = 16;
const D: u32 = 11;

/// The fields that an instruction has. All its other bits are fixed.
#[derive(Clone, Copy)]
enum Shape {
    Dst,
    St,
    D,
    S,
    Branch,
    Memory,
}

impl Shape {
    const fn fields(self) -> u32 {
        match self {
            Self::Dst => 31 << D | 31 << S | 31 << T,
            Self::St => 31 << S | 31 << T,
            Self::D => 31 << D,
            Self::S => 31 << S,
            Self::Branch | Self::Memory => 31 << S | 31 << T | 0xffff,
        }
    }
}

macro_rules! instruction_set {
    ($($name:ident $mnemonic:literal $shape:ident $base:literal $effect:literal,)*) => {
        /// What an instruction does. `pc` is the address after it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Opcode {
            $(#[doc = concat!("`", $mnemonic, "`: ", $effect, ".")] $name,)*
        }

        impl Opcode {
            /// Every opcode.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The opcode that assembly language spells so.
            #[inline]
            pub fn from_mnemonic(mnemonic: &str) -> Option<Self> {
                match mnemonic {
                    $($mnemonic => Some(Self::$name),)*
                    _ => None,
                }
            }

            /// Its name in assembly language.
            pub const fn mnemonic(self) -> &'static str {
                match self { $(Self::$name => $mnemonic,)* }
            }

            const fn shape(self) -> Shape {
                match self { $(Self::$name => Shape::$shape,)* }
            }

            const fn base(self) -> u32 {
                match self { $(Self::$name => $base,)* }
            }
        }
    };
}

instruction_set! {
    Add   "add"   Dst    0x0000_0020 "d = s + t",
    Sub   "sub"   Dst    0x0000_0022 "d = s - t",
    Slt   "slt"   Dst    0x0000_002a "d = 1 if s < t as signed numbers, else 0",
    Sltu  "sltu"  Dst    0x0000_002b "d = 1 if s < t as unsigned numbers, else 0",
    Mult  "mult"  St     0x0000_0018 "hi:lo = s * t, signed",
    Multu "multu" St     0x0000_0019 "hi:lo = s * t, unsigned",
    Div   "div"   St     0x0000_001a "lo = s / t and hi = s % t, signed",
    Divu  "divu"  St     0x0000_001b "lo = s / t and hi = s % t, unsigned",
    Mfhi  "mfhi"  D      0x0000_0010 "d = hi",
    Mflo  "mflo"  D      0x0000_0012 "d = lo",
    Lis   "lis"   D      0x0000_0014 "d = the word at pc, which is skipped",
    Jr    "jr"    S      0x0000_0008 "pc = s",
    Jalr  "jalr"  S      0x0000_0009 "pc = s, and `$31` = the old pc",
    Beq   "beq"   Branch 0x1000_0000 "pc += 4 i if s = t",
    Bne   "bne"   Branch 0x1400_0000 "pc += 4 i unless s = t",
    Lw    "lw"    Memory 0x8c00_0000 "t = the word at s + i",
    Sw    "sw"    Memory 0xac00_0000 "the word at s + i = t",
}

impl Opcode {
    /// How its operands are written, such as `$t, i($s)`.
    pub const fn syntax(self) -> &'static str {
        match self.shape() {
            Shape::Dst => "$d, $s, $t",
            Shape::St => "$s, $t",
            Shape::D => "$d",
            Shape::S => "$s",
            Shape::Branch => "$s, $t, i",
            Shape::Memory => "$t, i($s)",
        }
    }
}

/// The top six bits tell instructions apart or, where those are 0, the bottom six.
const fn selector(word: u32) -> usize {
    (if word >> 26 == 0 { word & 63 } else { 64 + (word >> 26) }) as usize
}

/// By [`selector`]: the opcode, the mask of its fixed bits, and their value.
static DECODER: [Option<(Opcode, u32, u32)>; 128] = {
    let mut table = [None; 128];
    let mut rest = Opcode::ALL;
    while let [opcode, others @ ..] = rest {
        table[selector(opcode.base())] = Some((*opcode, !opcode.shape().fields(), opcode.base()));
        rest = others;
    }
    table
};

/// An instruction's operands, in the order in which they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operands {
    /// `$d` or `$s`
    One(Register),
    /// `$s, $t`
    Two(Register, Register),
    /// `$d, $s, $t`
    Three(Register, Register, Register),
    /// `$s, $t, i`, where `i` counts words from the next instruction.
    Branch(Register, Register, i16),
    /// `$t, i($s)`, where `i` counts bytes.
    Memory(Register, i16, Register),
}

impl fmt::Display for Operands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(only) => write!(f, "{only}"),
            Self::Two(s, t) => write!(f, "{s}, {t}"),
            Self::Three(d, s, t) => write!(f, "{d}, {s}, {t}"),
            Self::Branch(s, t, i) => write!(f, "{s}, {t}, {i}"),
            Self::Memory(t, i, s) => write!(f, "{t}, {i}({s})"),
        }
    }
}

/// A word that the machine can execute. It displays as assembly language.
///
/// ```
/// use lrgen_mips::{Instruction, Opcode, Operands, Register};
///
/// let push = Operands::Memory(Register::RETURN, -4, Register::STACK);
/// assert_eq!(Instruction::new(Opcode::Sw, push).unwrap().encode(), 0xafdf_fffc);
/// assert_eq!(Instruction::decode(0xafdf_fffc).unwrap().to_string(), "sw $31, -4($30)");
/// assert_eq!(Instruction::new(Opcode::Add, push), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instruction {
    opcode: Opcode,
    word: u32,
}

impl Instruction {
    /// `None` if the opcode takes other operands: see [`Opcode::syntax`].
    #[inline]
    pub fn new(opcode: Opcode, operands: Operands) -> Option<Self> {
        let at = |register: Register, field: u32| register.number() << field;
        let fields = match (opcode.shape(), operands) {
            (Shape::Dst, Operands::Three(d, s, t)) => at(d, D) | at(s, S) | at(t, T),
            (Shape::St, Operands::Two(s, t)) => at(s, S) | at(t, T),
            (Shape::D, Operands::One(d)) => at(d, D),
            (Shape::S, Operands::One(s)) => at(s, S),
            (Shape::Branch, Operands::Branch(s, t, i))
            | (Shape::Memory, Operands::Memory(t, i, s)) => {
                at(s, S) | at(t, T) | u32::from(i.cast_unsigned())
            }
            _ => return None,
        };
        Some(Self { opcode, word: opcode.base() | fields })
    }

    /// `None` if the word is no instruction. The fields that an opcode does not use must be 0.
    #[inline]
    pub fn decode(word: u32) -> Option<Self> {
        let (opcode, fixed, base) = DECODER[selector(word)]?;
        (word & fixed == base).then_some(Self { opcode, word })
    }

    /// Its machine code.
    pub const fn encode(self) -> u32 {
        self.word
    }

    /// What it does.
    pub const fn opcode(self) -> Opcode {
        self.opcode
    }

    /// What it does it with.
    pub const fn operands(self) -> Operands {
        let (d, s, t, i) = (self.d(), self.s(), self.t(), self.immediate());
        match self.opcode.shape() {
            Shape::Dst => Operands::Three(d, s, t),
            Shape::St => Operands::Two(s, t),
            Shape::D => Operands::One(d),
            Shape::S => Operands::One(s),
            Shape::Branch => Operands::Branch(s, t, i),
            Shape::Memory => Operands::Memory(t, i, s),
        }
    }

    /// The general register that it writes, if any.
    pub const fn destination(self) -> Option<Register> {
        match (self.opcode, self.opcode.shape()) {
            (_, Shape::Dst | Shape::D) => Some(self.d()),
            (Opcode::Lw, _) => Some(self.t()),
            (Opcode::Jalr, _) => Some(Register::RETURN),
            _ => None,
        }
    }

    /// Where a `beq` or `bne` that lies at `address` leads when it is taken.
    pub const fn branch_target(self, address: u32) -> Option<u32> {
        match self.operands() {
            Operands::Branch(_, _, i) => Some(address.wrapping_add_signed(4 + 4 * i as i32)),
            _ => None,
        }
    }

    pub(crate) const fn d(self) -> Register {
        self.field(D)
    }

    pub(crate) const fn s(self) -> Register {
        self.field(S)
    }

    pub(crate) const fn t(self) -> Register {
        self.field(T)
    }

    pub(crate) const fn immediate(self) -> i16 {
        self.word as i16
    }

    const fn field(self, start: u32) -> Register {
        Register((self.word >> start & 31) as u8)
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.opcode.mnemonic(), self.operands()))
    }
}

//! A bound on work that can be exponential or cubic.

#[derive(Debug)]
pub struct Budget(pub usize);

/// The budget has run out. The command knows which option raises it.
#[derive(Debug)]
pub struct Spent;

impl Budget {
    pub fn spend(&mut self, amount: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(amount).ok_or(Spent)?;
        Ok(())
    }
}

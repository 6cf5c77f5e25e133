// Custom functions for the sample loan application. A form's rules can call whatever this module exports.

/** The fixed monthly payment that repays a loan. */
export function monthlyPayment(amount: unknown, yearlyRate: unknown, years: unknown): number {
  const rate = Number(yearlyRate) / 12;
  const months = Number(years) * 12;
  return rate ? Number(amount) * rate / (1 - (1 + rate) ** -months) : Number(amount) / months;
}

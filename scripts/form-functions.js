// @generated from form-functions.ts
export function monthlyPayment(amount, yearlyRate, years) {
  const rate = Number(yearlyRate) / 12;
  const months = Number(years) * 12;
  return rate ? Number(amount) * rate / (1 - (1 + rate) ** -months) : Number(amount) / months;
}

import { checkBooking } from "./booking.js";

console.log(checkBooking({ rooms: [{ guests: [{ name: " ", age: -4 }] }] }).lines());

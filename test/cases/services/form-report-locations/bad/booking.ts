import { Location } from "./location.js";
import { Report } from "./report.js";

export interface Guest {
  name: string;
  age: number;
}

export interface Booking {
  rooms: { guests: Guest[] }[];
}

const checkName = (name: string) => (name.trim() === "" ? "is empty" : undefined);
const checkAge = (age: number) => (age < 0 ? "is negative" : undefined);

function checkGuest(where: Location, guest: Guest): Report {
  const report = new Report();
  report.addIf(where.at("name"), checkName(guest.name));
  report.addIf(where.at("age"), checkAge(guest.age)); // expect: no-append-aliasing
  return report;
}

export function checkBooking(booking: Booking): Report {
  const report = new Report();
  const rooms = new Location().at("booking").at("rooms");
  booking.rooms.forEach((room, r) => {
    const guests = rooms.at(r).at("guests");
    room.guests.forEach((guest, g) => report.merge(checkGuest(guests.at(g), guest))); // expect: no-append-aliasing
  });
  return report;
}

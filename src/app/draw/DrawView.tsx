export default function DrawView() {
  return <main className="empty" />;
}

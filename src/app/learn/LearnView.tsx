export default function LearnView() {
  return <main className="empty" />;
}
